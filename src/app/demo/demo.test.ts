import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, it } from 'vitest';
import { decodePng } from '../../core/formats/image/png';
import { parseJson } from '../../core/formats/json/parse';
import { readTiled } from '../../core/formats/maps/tiled';
import { readModel } from '../../core/formats/p3d/read';
import { readAtlas } from '../../core/formats/sprites/atlas';
import { liesWithin } from '../../core/formats/sprites/sheet';
import { sectionsOf } from '../../core/materials/preview/mesh';
import { resolvePack } from '../../core/packs/resolve/resolve-pack';
import { ReferenceGraph } from '../../core/project/graph/graph';
import { projectWith } from '../../core/testing/project';
import { buildDemoFiles } from './files';
import { BROKEN_MATERIALS } from './materials';

const files = buildDemoFiles();

it('has packs that include one another', async () => {
  const { packs, problems } = await resolvePack(await projectWith(files), 'game.pack.json');
  expect(packs).toHaveLength(3);
  expect(problems).toEqual([]);
});

it('passes every check', async () => {
  const graph = await ReferenceGraph.of(await projectWith(files, 'demo_mod'));
  expect(graph.problems.filter(({ severity }) => severity !== 'info')).toEqual([]);
  expect(graph.countsIn().resolved).toBeGreaterThan(15);
});

it('has a fix for each path of its broken materials', async () => {
  const project = await projectWith({ ...files, ...BROKEN_MATERIALS }, 'demo_mod');
  const { problems } = await ReferenceGraph.of(project);
  const errors = problems.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ code, fixes }) => [code, fixes.length])).toEqual([
    ['missing-file', 1],
    ['absolute-path', 1],
  ]);
});

it('has a crate of two materials', async () => {
  const sections = await sectionsOf(readModel(files['models/crate.p3d'])[0].readFaces());
  expect(sections.map(({ material }) => material)).toEqual([
    'demo_mod\\data\\crate.rvmat',
    'demo_mod\\data\\steel.rvmat',
  ]);
});

it('has a map whose every tile is in its tileset', async () => {
  const notes = [];
  const picture = async (_, name) => decodePng(files[`maps/${name}`]);
  const text = files['maps/island.tmj'];
  const map = await readTiled({ path: '', text }, { picture, note: (note) => notes.push(note) });
  expect(map.scenes[0].parts).toHaveLength(6);
  expect(notes).toEqual([]);
});

it('has a campfire of two animations', () => {
  const { frames, animations } = readAtlas(parseJson(files['sprites/campfire.json']).root);
  const picture = decodePng(files['sprites/campfire.png']);
  expect(animations.map(({ name }) => name)).toEqual(['burn', 'smoulder']);
  expect(frames.every(({ area }) => liesWithin(area, picture))).toBe(true);
});

it('has a drum that a glTF loader reads', async () => {
  const { scene } = await new GLTFLoader().parseAsync(files['models/drum.glb'].buffer, '');
  expect(scene.getObjectByName('Drum').geometry.index.count).toBeGreaterThan(1000);
});
