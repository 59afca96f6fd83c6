import { expect, test } from 'vitest';
import { assetsForFiles } from '../../../project/assets-for-files';
import { applyTo, projectWith, textOf } from '../../../testing/project';
import { addAssets, copiesOf } from '../../operations/add-assets';
import { renameAssets } from '../../operations/rename-assets';
import { resolvePack } from '../../resolve/resolve-pack';
import { empty, move, resolveFirst, tableOf, textAfter } from '../testing/packs';

const PATH = 'src/game/assets.cljs';
const SOURCE = `(ns game.assets
  (:require [threeagent.assets :as a]))

(defn tag [_ model _] #js {:re #"[\\"(]" :c \\] :f #(inc %)})

(def ^:private tree
  [["assets"
    ["models" {:loader a/model-loader :middleware [tag]}
      ["alien.glb" :model/alien {:scale 2 :skin (a/ref :texture/skin)}] ; the boss
      #_["old.glb" :model/old {}]
      ["robot.glb" :model/robot {"raw key" #{1}}]]
    ["textures/" {:loader a/texture-loader}
      ["skin.png" :texture/skin {:wrap-s three/RepeatWrapping}]]]])
`;
const ROOT = 'resources/public/assets';
const game = () =>
  projectWith({
    [PATH]: SOURCE,
    ...empty(
      ...['models/alien.glb', 'models/robot.glb', 'textures/skin.png', 'hit.ogg'].map(
        (file) => `${ROOT}/${file}`,
      ),
    ),
  });

test('the tree in a def resolves from the web root, with its refs and typed options', async () => {
  const { assets, dependencies, problems, root } = await resolvePack(await game(), PATH);
  expect(problems).toEqual([]);
  expect([...assets.keys()]).toEqual(['model/alien', 'model/robot', 'texture/skin']);
  expect(dependencies.map(({ owner, needs }) => [owner.asset.id, needs[0].asset.id])).toEqual([
    ['model/alien', 'texture/skin'],
  ]);
  const { entry, links } = assets.get('texture/skin');
  expect(links[0].path).toBe(`${ROOT}/textures/skin.png`);
  const wrap = root.dialect.optionsFor(entry).find(({ meaning }) => meaning === 'wrap-x');
  expect(wrap.choices).toContainEqual({
    label: 'repeat',
    meaning: 'repeat',
    value: entry.value.get('wrap-s'),
  });
});

test('swapping two ids swaps their refs', async () => {
  const project = await game();
  const ids = new Map([
    ['model/robot', 'texture/skin'],
    ['texture/skin', 'model/robot'],
  ]);
  await applyTo(project, await renameAssets(project, (await resolvePack(project, PATH)).root, ids));
  const swapped = SOURCE.replace(/:(model\/robot|texture\/skin)/g, (_, id) => `:${ids.get(id)}`);
  expect(await textOf(project, PATH)).toBe(swapped);
});

test('a new file gets a branch with its loader, and a copy keeps its code', async () => {
  const project = await game();
  const resolved = await resolvePack(project, PATH);
  const assets = [
    ...(await assetsForFiles(project, resolved, [`${ROOT}/hit.ogg`], { folder: ROOT })),
    ...copiesOf(resolved, ['model/robot']),
  ];
  await applyTo(project, [addAssets(resolved.root, assets)]);
  expect(await textOf(project, PATH)).toBe(
    SOURCE.replace('#{1}}]', '$&\n      ["robot.glb" :model/robot_copy {"raw key" #{1}}]').replace(
      'Wrapping}]]',
      '$&\n    ["" {:loader a/audio-howler-loader}\n      ["hit.ogg" :hit {}]]',
    ),
  );
});

test('values are written as EDN, with sprite names as strings', async () => {
  const set = (path, value, id = 'a') => ({ kind: 'set', changes: [{ id, path, value }] });
  const edits = [
    set(['sprite', 'hit'], [{ raw: '0' }, { raw: '500' }]),
    set(['volume'], undefined),
    set(['loop'], true),
  ];
  expect(
    await textAfter('t.edn', '[["s" {:loader l} ["a.ogg" :a {:volume 1, :rate 2}]]]', ...edits),
  ).toBe('[["s" {:loader l} ["a.ogg" :a {:rate 2 :sprite {"hit" [0 500]} :loop true}]]]');
  await expect(
    textAfter(PATH, SOURCE, set(['x'], { raw: '1] [2' }, 'model/alien')),
  ).rejects.toThrow('not one EDN value');
});

test('a branch follows its folder; a file that leaves takes its loader and middleware along', async () => {
  const project = await game();
  await move(project, `${ROOT}/models`, `${ROOT}/meshes`);
  expect(await textOf(project, PATH)).toBe(SOURCE.replace('"models"', '"meshes"'));
  await move(project, `${ROOT}/meshes/robot.glb`, `${ROOT}/npc/robot.glb`);
  const text = await textOf(project, PATH);
  expect(text).toContain(
    '["npc" {:loader a/model-loader :middleware [tag]}\n      ["robot.glb" :model/robot {"raw key" #{1}}]]',
  );
  expect((await tableOf(project, PATH)).problems).toEqual([]);
});

test('duplicate keys, cycles and unknown refs are errors', async () => {
  const leaves = [
    'a {:x (ref :b)}',
    'b {:x [(assets/ref :a)]}',
    'a {}',
    'c {:x (assets/ref :nope)}',
  ];
  const text = `[["" {:loader l}\n${leaves.map((leaf) => `["a.png" :${leaf}]`).join('\n')}]]`;
  const { problems, messages } = await resolveFirst({ 't.edn': text, 'a.png': '' });
  expect(problems).toEqual(['ref-cycle:3', 'duplicate-id:4', 'missing-file:5']);
  expect(messages).toContain(':a → :b → :a');
});

test('computed parts are named, and the rest is read', async () => {
  const text = `(def tree
  [(into ["m" {:loader assets/model-loader} ["a.glb" :a {}]]
         (for [n (range 3)] [(str n ".glb") (keyword n) {}]))
   sounds])`;
  const table = await resolveFirst({ 't.cljs': text, 'm/a.glb': '' });
  expect(table).toMatchObject({
    files: { a: ['m/a.glb'] },
    problems: ['computed:3', 'computed:4'],
  });
  expect(table.messages).toContain('(for [n (range 3)]');
});

test('a move in a tree on one long line does not multiply its size', async () => {
  const branches = Array.from(
    { length: 500 },
    (_, at) => `["d" {:loader x} ["a.ogg" :a${at} {}] ["b.ogg" :b${at} {}]]`,
  );
  const text = `[${branches.join(' ')}]`;
  const project = await projectWith({ 'tree.edn': text, ...empty('d/a.ogg', 'd/b.ogg') });
  expect(await move(project, 'd/a.ogg', 'e/a.ogg')).toEqual([]);
  expect((await tableOf(project, 'tree.edn')).files).toMatchObject({
    a499: ['e/a.ogg'],
    b0: ['d/b.ogg'],
  });
  expect((await textOf(project, 'tree.edn')).length).toBeLessThan(2 * text.length);
});

test('a long loop of refs is named by its start', async () => {
  const leaves = Array.from(
    { length: 99 },
    (_, at) => `["a.png" :k${at} {:a (ref :k${(at + 1) % 99})}]`,
  );
  const text = `[["" {:loader texture-loader} ${leaves.join('\n')}]]`;
  const { messages } = await resolveFirst({ 'a.edn': text, 'a.png': '' });
  expect(messages).toMatch(/^These assets wait for each other: :k0 → :k1 .* :k19 → … → :k0\.$/);
});
