import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, it } from 'vitest';
import { readModel } from '../../core/formats/p3d/read';
import { sectionsOf } from '../../core/materials/preview/mesh';
import { resolvePack } from '../../core/packs/resolve/resolve-pack';
import { ReferenceGraph } from '../../core/project/graph/graph';
import { projectWith } from '../../core/testing/project';
import { buildDemoFiles } from './files';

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

it('has a crate of two materials', async () => {
  const sections = await sectionsOf(readModel(files['models/crate.p3d'])[0].readFaces());
  expect(sections.map(({ material }) => material)).toEqual([
    'demo_mod\\data\\crate.rvmat',
    'demo_mod\\data\\steel.rvmat',
  ]);
});

it('has a drum that a glTF loader reads', async () => {
  const { scene } = await new GLTFLoader().parseAsync(files['models/drum.glb'].buffer, '');
  expect(scene.getObjectByName('Drum').geometry.index.count).toBeGreaterThan(1000);
});
