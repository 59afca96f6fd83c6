import { describe, expect, test } from 'vitest';
import { readTextFile } from '../files/text-file';
import { openGdt } from '../materials/cod/gdt-file';
import { renderTemplate } from '../materials/cod/render';
import { planMaterials } from '../materials/generate/plan';
import { findTextureSets } from '../materials/generate/texture-sets';
import { templateFromFile } from '../materials/templates/load';
import { fixAll, move } from '../packs/dialects/testing/packs';
import { addAssets } from '../packs/operations/add-assets';
import { findPacks, loadPack } from '../packs/pack';
import { applyTo, projectWith } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { planReprefix } from './moves/reprefix';

const FOLDER = 'Größe é';
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const [art, lost] = [`${FOLDER}/a.ogg`, 'lost/b.ogg'];
const game = (name) => `mödé\\${FOLDER}\\${name}`;

/** Each names one file that is there and, where it can be fixed, one that lies elsewhere. */
const TEXTS = {
  'packwright.json': json({
    assetTypes: [{ extension: 'lével', showAs: 'json', pathKeys: ['music'] }],
  }),
  'one.lével': json({ music: art }),
  'game.pack.json': json({ includes: ['base.json'], assets: { é: art, b: lost } }),
  'base.json': json({ dependencies: { [art]: [`${FOLDER}/b.ogg`] } }),
  'phaser.json': json({
    s: { files: [art, lost].map((url, at) => ({ type: 'audio', key: `k${at}`, url })) },
  }),
  'pixi.json': json({
    bundles: [
      {
        name: 'é',
        assets: [
          { alias: 'a', src: art },
          { alias: 'b', src: lost },
        ],
      },
    ],
  }),
  'dart.pack': json({ a: { type: 'audio', url: art }, b: { type: 'audio', url: lost } }),
  'words.tmap': json({ a: art }),
  'tree.edn': `;; é\n[["${FOLDER}" {:loader assets/audio-howler-loader}\n  ["a.ogg" :a {}]]\n ["lost" {:loader assets/audio-howler-loader}\n  ["b.ogg" :b {}]]]\n`,
  'package.lua': `-- é\nreturn {\n  crystal_package = true,\n  files = {\n    "${art}",\n    "${lost}",\n  },\n}\n`,
  'values.j3map': `// é\na: "${art}";\nmore: {\n  b: "${lost}";\n}\n`,
  'index.csv': `${FOLDER};a.ogg\r\nlost;b.ogg\r\n`,
  'scene.gltf': json({ asset: { version: '2.0' }, buffers: [{ uri: art }] }),
  [`${art}.meta`]: json({ id: '11111111-1111-4111-8111-111111111111', note: 'é' }),
  'main.cubos': json({ sound: '11111111-1111-4111-8111-111111111111', note: 'é' }),
  $PBOPREFIX$: '// é\nversion=1;\nprefix=mödé;\n',
  'a.rvmat': `// é\nsurfaceInfo = "${game('a.bisurf')}";\nclass Stage1\n{\n  texture = "mödé\\lost\\b.ogg";\n};\n`,
  'a.rvmat_template': `// é\nsurfaceInfo = "${game('a.bisurf')}";\nclass Stage1 { texture = <NOHQ|PNG|>; };\n`,
  'config.cpp': `#include "more.hpp"\n#define A \\\n  1\nclass A\n{\n  sound = "\\${game('a.ogg')}";\n};\nclass CfgPatches { class A {}; };\n`,
  'more.hpp': `// é\nsound = "mödé\\lost\\b.ogg";\n`,
  'main.template': `#include "${FOLDER}/part.template"\n#if "@name@" == "é"\ntechniqueSet( SET );\n#endif\n`,
  [`${FOLDER}/part.template`]: '#define SET "é" // a comment\n',
  'props.gdt': '{\n\t"mtl_é" ( "material.gdf" )\n\t{\n\t\t"name" "é"\n\t}\n}\n',
};
const OTHERS = ['a.ogg', 'b.ogg', 'a.bisurf'].map((name) => `${FOLDER}/${name}`);

const marked = (text, encoding) => Buffer.from(`\ufeff${text}`, encoding);
const crlf = (text) => text.replaceAll(/\r?\n/g, '\r\n');
const CLEAN = { bytes: (text) => Buffer.from(text), name: (path) => path, tolerated: '' };
const WAYS = {
  'with a byte-order mark': { bytes: (text) => marked(text, 'utf8') },
  'as UTF-16': { bytes: (text) => marked(crlf(text), 'utf16le') },
  'as big-endian UTF-16': { bytes: (text) => marked(text, 'utf16le').swap16() },
  'as Windows-1252': {
    bytes: (text) => Buffer.from(text, 'latin1'),
    tolerated: 'guessed-encoding',
  },
  'with CRLF': { bytes: (text) => Buffer.from(crlf(text)) },
  'under decomposed names': { name: (path) => path.normalize('NFD'), tolerated: 'case-mismatch' },
  'under upper-case names': {
    name: (path) => path.replaceAll(/[^ß]/g, (letter) => letter.toUpperCase()),
    tolerated: 'case-mismatch',
  },
};

function projectSaved({ bytes, name }) {
  return projectWith({
    ...Object.fromEntries(OTHERS.map((path) => [name(path), 'x'])),
    ...Object.fromEntries(
      Object.entries(TEXTS).map(([path, text]) => [name(path), new Uint8Array(bytes(text))]),
    ),
  });
}

const fold = (text) => text.normalize().toLowerCase();
const referencesIn = (graph) =>
  [...graph.files]
    .flatMap(({ path: owner }) =>
      graph.referencesIn(owner).map(({ path }) => fold(`${owner} > ${path}`)),
    )
    .sort();

async function findings(project, { name, tolerated }) {
  const graph = await ReferenceGraph.of(project);
  const read = (path) => readTextFile(project.fs, name(path));
  const template = templateFromFile(await read('a.rvmat_template'));
  const sets = findTextureSets([`${FOLDER}/c_nohq.png`], template);
  const { materials } = await planMaterials(project, sets, { template, ensureExists: true });
  const { fields } = openGdt(await read('props.gdt')).find('mtl_é');
  return {
    packs: (await findPacks(project)).map(fold).sort(),
    references: referencesIn(graph),
    problems: graph.problems
      .filter(({ code }) => code !== tolerated)
      .map(({ file, line, column, code }) => fold(`${file}:${line}:${column} ${code}`))
      .sort(),
    material: materials[0].text.replaceAll('\r', ''),
    techniqueSet: (await renderTemplate(project, name('main.template'), { fields })).techniqueSet,
  };
}

const EDITS = {
  'a move': (project, { name }) => move(project, name(FOLDER), 'née'),
  'the fixes': (project) => fixAll(project),
  'a new prefix': async (project) =>
    applyTo(project, (await planReprefix(await ReferenceGraph.of(project), 'mödé', 'x/é')).changes),
  async 'a new asset in each pack'(project) {
    for (const path of await findPacks(project)) {
      const pack = await loadPack(project, path);
      const id = pack.dialect.rules.listsFiles ? 'neü.ogg' : 'neü';
      await applyTo(project, [
        addAssets(pack, [{ id, value: pack.dialect.assetFor('neü.ogg', 'audio') }]),
      ]);
    }
  },
};

async function edited(kind, way) {
  const project = await projectSaved(way);
  await EDITS[kind](project, way);
  const paths = Object.keys(TEXTS).filter((path) => !path.includes('/'));
  const read = async (path) => [path, Buffer.from(await project.fs.read(way.name(path)))];
  return {
    files: await Promise.all(paths.map(read)),
    references: referencesIn(await ReferenceGraph.of(project)),
  };
}

test('the clean project is read in full', async () => {
  const found = await findings(await projectSaved(CLEAN), CLEAN);
  expect(found.packs).toHaveLength(9);
  expect(found.references).toHaveLength(29);
  expect(found.problems.map((problem) => problem.split(' ')[1])).toEqual(
    Array(10).fill('missing-file'),
  );
  expect(found.material).toContain(`"${game('c_nohq.png')}"`);
  expect(found.techniqueSet).toBe('é');
});

describe.each(Object.keys(WAYS))('files saved %s', (label) => {
  const way = { ...CLEAN, ...WAYS[label] };

  test('read like clean ones', async () => {
    expect(await findings(await projectSaved(way), way)).toEqual(
      await findings(await projectSaved(CLEAN), CLEAN),
    );
  });

  test.each(Object.keys(EDITS))('take %s like clean ones', async (kind) => {
    const [clean, untidy] = [await edited(kind, CLEAN), await edited(kind, way)];
    const changed = clean.files.filter(([path, bytes]) => bytes.toString() !== TEXTS[path]);
    expect(changed.length).toBeGreaterThan(4);
    expect(untidy.references).toEqual(clean.references);
    // New paths are spelt as on disk, so only under the same names are the texts the same.
    if (way.name !== CLEAN.name) return;
    expect(untidy.files).toEqual(
      clean.files.map(([path, bytes]) => [path, way.bytes(bytes.toString())]),
    );
  });
});
