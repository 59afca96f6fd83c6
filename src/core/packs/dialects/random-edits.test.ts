import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ProblemError } from '../../base/problem';
import { reversed } from '../../files/staging-area';
import { readTextFile } from '../../files/text-file';
import { valueAt } from '../../formats/json/change';
import { projectWith } from '../../testing/project';
import { addAssets } from '../operations/add-assets';
import { assetStep, editPack, rewriteNamesStep } from '../operations/edit-pack';
import { assertFreeIds } from '../operations/ids';
import { setFields } from '../operations/set-fields';
import { loadPack, packFrom } from '../pack';
import * as readers from './testing/readers';

const KEPT = 'keep me';
const MANIFESTS = [
  [
    'phaser.json',
    readers.readPhaser,
    `{\n\t"ui": { "path": "img", "prefix": "a.", "files": [{"type": "image", "key": "x"}] },\n\t"rest": {\n\t\t"files": [\n\t\t\t{ "type": "image", "key": "y", "url": "y.png" },\n\t\t\t{ "type": "image", "key": "z", "url": "img/z.png" }\n\t\t]\n\t},\n\t"meta": "${KEPT}"\n}\n`,
  ],
  [
    'pixi.json',
    readers.readPixi,
    `{"note": "${KEPT}", "bundles": [\r\n  {"name": "one", "assets": {"x": "x.png", "w": {"src": "w.png"}}},\r\n  {"name": "two", "assets": [\r\n    {"alias": ["y", "why"], "src": "img/y.png"}\r\n  ]}\r\n]}`,
  ],
  [
    'dart.pack',
    readers.readDart,
    '{"x":{"url":"x.png","type":"image"},"y":{"url":"img/y.png","type":"image"}}',
  ],
  [
    'old-dart.pack',
    readers.readDart,
    '[\n  {"name": "x", "type": "image", "url": "/x.png", "load": {}}\n]',
  ],
  [
    'tree.edn',
    readers.readThreeagent,
    `;; threeagent asset tree\n[["img" {:loader assets/texture-loader}\n  ["x.png" :a/x {:rotation 0.5}] ; ${KEPT}\n  ["y.png" :y]\n  ["ui" ["z.png" :z {}]]]]\n`,
  ],
  [
    'package.lua',
    readers.readCrystal,
    `\ufeffreturn {\n  crystal_package = true,\n  files = {\n    'x.png', -- ${KEPT}\n    "img/y.png"; [[z.png]],\n    "w.png"\n  }\n}`,
  ],
  [
    'values.j3map',
    readers.readJ3map,
    `// ${KEPT}\r\nx: "x.png";\r\na: {\r\n\ty: "img/y.png";\r\n\tb: {\r\n\t\tz: "z.png";\r\n\t}\r\n}`,
  ],
  ['index.csv', readers.readFastAssets, 'x.png\r\nimg;y.png\r\n'],
];

const word = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom('a', 'b', 'c', 'hero', 'größe', '猫') },
  fc.string({ unit: fc.constantFrom(...'a"\'\\ é;:{}]#%?,-$😀'), minLength: 1, maxLength: 4 }),
  fc.constantFrom('__proto__', '10', '//', '--', 'a\nb'),
);
const edit = fc.record({
  kind: fc.constantFrom('add', 'add', 'remove', 'rename', 'reorder', 'repath', 'set'),
  id: fc.array(word, { minLength: 1, maxLength: 3 }).map((steps) => steps.join('.')),
  path: fc
    .tuple(fc.constantFrom('', 'img/', 'img/ui/', 'other/'), word)
    // A backslash in a path reads as a slash, and a URL cannot start with a space or a scheme.
    .map(([folder, name]) => `${folder}f${name.replaceAll(/[\\/:]/g, '')}.png`),
  pick: fc.nat(),
  other: fc.nat(),
});

/** The write for one edit. It also brings `model` up to date, unless the edit is refused. */
function plan(pack, model, { kind, id: wanted, path, pick, other }) {
  const { dialect, document } = pack;
  const [entry, neighbour] = [pick, other].map(
    (at) => document.assets[at % document.assets.length],
  );
  const { listsFiles, holdsValues } = dialect.rules;
  const id = listsFiles ? path : wanted;
  const run = (step, update = () => {}) => {
    const write = editPack(pack, step);
    update();
    return write;
  };
  const replace = (newId, newPath) => () => model.delete(entry.id) && model.set(newId, newPath);

  if (kind === 'add' || !entry) {
    const write = addAssets(pack, [{ id, value: dialect.assetFor(path, 'image') }], neighbour?.id);
    model.set(id, path);
    return write;
  }
  if (kind === 'remove')
    return run(assetStep({ kind, ids: [entry.id] }), () => model.delete(entry.id));
  if (kind === 'reorder') return run(assetStep({ kind, ids: [entry.id], before: neighbour.id }));
  if (kind === 'rename' || listsFiles) {
    assertFreeIds(pack, [id], [entry.id]);
    const rename = assetStep({ kind: 'rename', ids: new Map([[entry.id, id]]) });
    return run(rename, replace(id, listsFiles ? id : model.get(entry.id)));
  }
  if (kind === 'repath')
    return run(rewriteNamesStep(new Map([[entry.files[0], path]])), replace(entry.id, path));
  if (holdsValues)
    return run(
      assetStep({ kind, changes: [{ id: entry.id, path: [], value: path }] }),
      replace(entry.id, path),
    );
  const some = document.assets.filter((each, at) => each === entry || at % 2 === other % 2);
  return setFields(
    pack,
    some.map(({ id }) => ({ id, path: ['extra', 'note'], value: wanted })),
  );
}

test.each(MANIFESTS)(
  'random edits to %s read back, and undo restores it',
  async (path, read, text) => {
    const outcomes = { made: 0, refused: 0 };
    const property = fc.asyncProperty(
      fc.array(edit, { maxLength: 10, size: 'max' }),
      async (edits) => {
        const project = await projectWith({ [path]: text });
        const original = await project.fs.read(path);
        let pack = await loadPack(project, path);
        const model = new Map(read(pack.file.text));
        const history = [];

        for (const each of edits) {
          let write;
          try {
            write = plan(pack, model, each);
          } catch (error) {
            if (!(error instanceof ProblemError)) throw error;
            expect(['unsupported', 'duplicate-id']).toContain(error.code);
            outcomes.refused++;
            continue;
          }
          outcomes.made++;
          history.push(...(await project.fs.apply([write])));
          const before = pack;
          pack = await packFrom(project, await readTextFile(project.fs, path), before.dialect);
          const { assets, diagnostics } = pack.document;
          expect(diagnostics.filter(({ code }) => code !== 'unreachable-id')).toEqual([]);
          expect(new Map(assets.map(({ id, files }) => [id, files[0]?.text]))).toEqual(model);
          expect(new Map(read(pack.file.text))).toEqual(model);
          expect(pack.file.text.includes(KEPT)).toBe(text.includes(KEPT));
          const notes = assets.map(({ value }) => valueAt(value, ['extra', 'note']));
          const isNoted = each.kind === 'set' && before.document.assets.length > 0;
          if (isNoted && assets.every(({ value }) => typeof value !== 'string'))
            expect(notes).toContain(each.id);
        }
        project.fs.play(reversed(history));
        expect(await project.fs.read(path)).toEqual(original);
      },
    );
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 60) });
    expect(outcomes.made).toBeGreaterThan(outcomes.refused * 2);
  },
);
