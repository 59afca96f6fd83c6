import { describe, expect, test } from 'vitest';
import { empty, tableOf } from '../packs/dialects/testing/packs';
import { projectWith } from '../testing/project';
import { planPackExport } from './plan';

/** The export of `game.pack.json`, as a project. */
async function unpacked(files, options) {
  const project = await projectWith(files);
  const { entries } = await planPackExport(project, 'game.pack.json', options);
  const read = async ({ name, source }) => [
    name,
    typeof source === 'string' ? await project.fs.read(source) : source,
  ];
  return projectWith(Object.fromEntries(await Promise.all(entries.map(read))));
}

describe.each([{}, { flatten: true }])('an export with %j', (options) => {
  test.each([
    ['its target has its name', 'a.png', 'hd/a.png', 'c.png', false],
    ['another asset has its name', 'a.png', 'b.png', 'ui/a.png', true],
    ['its folder tells it apart', 'sd/a.png', 'hd/a.png', 'ui/a.png', false],
  ])('resolves as before where a file is redirected and %s', async (_, from, to, other, isKept) => {
    const files = {
      'game.pack.json': { assets: { a: from, other }, redirect: { [from]: to } },
      ...empty(from, to, other),
    };
    const project = await unpacked(files, options);
    expect(await tableOf(project, 'game.pack.json')).toMatchObject({
      files: { a: [to], other: [other] },
      problems: [],
    });
    expect((await project.index.findFile(from)) === from).toBe(isKept);
  });
});

test('a bare name still finds a file that is redirected by its path', async () => {
  const pack = {
    assets: { a: 1 },
    dependencies: { a: ['old.png'] },
    redirect: { 'art/old.png': 'new.png' },
  };
  const project = await unpacked({ 'game.pack.json': pack, ...empty('art/old.png', 'new.png') });
  expect((await tableOf(project, 'game.pack.json')).problems).toEqual([]);
});
