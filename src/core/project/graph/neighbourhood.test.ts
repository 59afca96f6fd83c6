import { expect, it } from 'vitest';
import { projectWith } from '../../testing/project';
import { paa, rvmat, soundMod } from '../testing/mod-files';
import { ReferenceGraph } from './graph';
import { neighbourhoodOf } from './neighbourhood';
import { dependentsOf } from './questions';

it('stays small around a pack of hundreds of materials, and shows the broken one', async () => {
  const materials = Array.from({ length: 300 }, (_, at) => `${at}.rvmat`);
  const files = materials.flatMap((path, at) => [
    [path, rvmat({ 1: `my_mod\\${at}.paa` })],
    [at === 250 ? 'other.paa' : `${at}.paa`, paa()],
  ]);
  const pack = { assets: Object.fromEntries(materials.map((path) => [path, path])) };
  const graph = await ReferenceGraph.of(
    await projectWith({ ...Object.fromEntries(files), 'a.pack.json': pack }),
  );
  const { nodes, arrows } = neighbourhoodOf(
    graph,
    { path: 'a.pack.json' },
    { depth: 3, expanded: [] },
  );
  expect(nodes.length).toBeLessThan(30);
  expect(nodes.filter(({ kind }) => kind === 'more')).toMatchObject([{ amount: 290 }]);
  expect(arrows.filter(({ isBroken }) => isBroken)).toMatchObject([{ from: 'file:250.rvmat' }]);
});

it('finds all that depends on a file', async () => {
  const graph = await ReferenceGraph.of(await projectWith(soundMod()));
  expect(dependentsOf(graph, ['data/crate_nohq.paa']).sort()).toEqual([
    'config.cpp',
    'crate.p3d',
    'data/crate.rvmat',
    'game.pack.json',
  ]);
});
