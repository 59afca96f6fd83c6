import { expect, test } from 'vitest';
import { planFolderExport } from '../export/plan';
import { empty } from '../packs/dialects/testing/packs';
import { applyTo, projectWith } from '../testing/project';
import { ReferenceGraph } from './graph/graph';

const FILES = empty(
  'a.ogg',
  'A.ogg',
  'Data/x.ogg',
  'data/x.ogg',
  'é.ogg',
  'e\u0301.ogg',
  'b/a.ogg',
);
const clashesIn = ({ problems }) => problems.map(({ code, file, target }) => [code, file, target]);
const CLASHES = [
  ['name-clash', 'a.ogg', 'A.ogg'],
  ['name-clash', 'data', 'Data'],
  ['name-clash', 'é.ogg', 'e\u0301.ogg'],
];

test('names that differ only in case or Unicode form are reported, until one goes', async () => {
  const project = await projectWith(FILES);
  const graph = await ReferenceGraph.of(project);
  expect(clashesIn(graph)).toEqual(CLASHES);
  await applyTo(project, [{ kind: 'remove', path: 'A.ogg' }]);
  await graph.update(['A.ogg']);
  expect(clashesIn(graph)).toEqual(CLASHES.slice(1));
});

test('an export warns of them, since unpacking may lose one', async () => {
  expect(clashesIn(await planFolderExport(await projectWith(FILES), ''))).toEqual(CLASHES);
});
