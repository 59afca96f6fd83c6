import { expect, test } from 'vitest';
import { planPackExport } from '../../export/plan';
import { ReferenceGraph } from '../../project/graph/graph';
import { findUnused } from '../../project/unused';
import { projectWith, textOf } from '../../testing/project';
import { move } from './testing/packs';

const SKIPPED =
  '{ "a": { "url": "old.png", "type": "" }, "b": { "url": "gone.png", "type": null } }';

test.each([
  ['_.pack', SKIPPED],
  [
    'p.json',
    '{ "s": { "files": [{ "type": "image", "key": "a", "url": "old.png" }, { "type": "image", "key": "a", "url": "old.png" }, { "key": "b", "url": "old.png" }] } }',
  ],
  ['p.lua', 'return { crystal_package = true, files = { "old.png", "old.png" } }'],
  ['index.csv', 'old.png\r\nold.png\r\n'],
  ['files.csv', 'old.png\r\n'],
  ['p.j3map', 'picture: "/old.png";\n'],
])('every path in %s follows a move, and keeps its form', async (path, text) => {
  const project = await projectWith({ [path]: text, 'old.png': '' });
  expect(await move(project, 'old.png', 'new.png')).toEqual([]);
  expect(await textOf(project, path)).toBe(text.replaceAll('old', 'new'));
});

test('the file of a skipped entry is not counted, exported or in use', async () => {
  const project = await projectWith({ '_.pack': SKIPPED, 'old.png': '' });
  const graph = await ReferenceGraph.of(project);
  expect(graph.problems).toEqual([]);
  expect(graph.countsIn()).toEqual({ resolved: 0, broken: 0, unchecked: 0 });
  expect(await findUnused(graph)).toMatchObject([{ path: 'old.png' }]);
  expect((await planPackExport(project, '_.pack')).entries).toHaveLength(1);
});
