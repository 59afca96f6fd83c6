import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { FileIndex } from '../../files/file-index';
import { writeText } from '../../files/text-file';
import { encodeText } from '../../formats/text/encoding';
import { projectWith } from '../../testing/project';
import { paa, rvmat, soundMod } from '../testing/mod-files';
import { ReferenceGraph } from './graph';

const CONTENTS = {
  $PBOPREFIX$: ['my_mod', 'other'],
  'data/$PREFIX$': ['x\\data'],
  'data/crate_nohq.paa': [paa(), paa({ swizzle: false })],
  'data/crate_smdi.paa': [paa()],
  'data/crate_as.png': ['image'],
  'old/crate_nohq.paa': [paa()],
  'data/lamp.p3d': ['damaged', soundMod()['data/lamp.p3d']],
  'data/crate.rvmat': [
    rvmat({ 5: 'my_mod\\data\\crate_nohq.paa' }),
    rvmat({ 4: 'my_mod\\data\\crate_as.tga' }),
  ],
  'more.hpp': ['a = "my_mod\\shot"; b = QPATHTOF(old\\crate_nohq.paa);'],
  'shot.ogg': ['sound'],
  'base.json': [
    '{"assets":{"a":1},"dependencies":{"a":["b","shot.ogg"]}}',
    '{"includes":["top.json"]}',
    '{}',
  ],
  'top.json': ['{"includes":["base.json"],"assets":{"b":2}}', '{"includes":["base.json"]}'],
};

const change = fc.oneof(
  ...Object.entries(CONTENTS).map(([path, contents]) =>
    fc.constantFrom(...contents, undefined).map((content) => {
      if (content === undefined) return { kind: 'remove', path };
      return {
        kind: 'write',
        path,
        bytes: typeof content === 'string' ? encodeText(content) : content,
      };
    }),
  ),
);

function stateOf(graph) {
  const paths = [...graph.files].map(({ path }) => path).sort();
  const edges = paths.map((path) => [path, graph.needsOf(path), graph.usersOf(path)]);
  return { edges, problems: graph.problems, counts: graph.countsIn() };
}

it('is after any updates what a new graph would be', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 4, maxLength: 12 }), async (changes) => {
      const project = await projectWith(soundMod());
      const graph = await ReferenceGraph.of(project);
      for (const each of changes) {
        await project.fs.apply([each]);
        await graph.update([each.path]);
        const fresh = await ReferenceGraph.of({ ...project, index: new FileIndex(project.fs) });
        expect(stateOf(graph)).toEqual(stateOf(fresh));
      }
    }),
    { numRuns: 25 },
  );
});

it('reads only the edited file again', async () => {
  const project = await projectWith(soundMod());
  const graph = await ReferenceGraph.of(project);
  await project.fs.apply([writeText('data/crate.rvmat', rvmat({ 1: 'my_mod\\gone.paa' }))]);
  const spies = ['read', 'readRange', 'list'].map((name) => vi.spyOn(project.fs, name));
  await graph.update(['data/crate.rvmat']);
  expect(spies.flatMap(({ mock }) => mock.calls)).toEqual([['data/crate.rvmat']]);
  expect(graph.problems.map(({ code }) => code)).toEqual(['missing-file']);
});

it('finishes in the next update what a cancelled one left', async () => {
  const project = await projectWith(soundMod());
  const graph = new ReferenceGraph(project);
  await expect(graph.update([''], { signal: AbortSignal.abort() })).rejects.toThrow();
  await graph.update([]);
  expect(graph.countsIn().resolved).toBe(9);
});
