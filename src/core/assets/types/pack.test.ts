import { expect, test } from 'vitest';
import { ReferenceGraph } from '../../project/graph/graph';
import { projectWith } from '../../testing/project';

async function faultsIn(includes) {
  const packs = Object.entries(includes).map(([name, names]) => [
    `${name}.json`,
    { includes: [...names].map((other) => `${other}.json`) },
  ]);
  const { problems } = await ReferenceGraph.of(await projectWith(Object.fromEntries(packs)));
  return problems.map(({ file, code }) => `${file} ${code}`);
}

test('a check finds a cycle in each pack of it, once', async () => {
  expect(await faultsIn({ a: 'b', b: 'a', top: 'a' })).toEqual([
    'a.json include-cycle',
    'b.json include-cycle',
  ]);
});

test('a check finds a pack that two includes both reach', async () => {
  expect(await faultsIn({ top: 'ab', a: 'c', b: 'c', c: '' })).toEqual(['b.json repeated-include']);
});
