import { expect, test } from 'vitest';
import { projectWith, textOf } from '../../testing/project';
import { empty, fixAll, move, problemsOf, resolveFirst, tableOf } from './testing/packs';

test.each([';', '/'])(
  'an index split by %s is read, fixed and follows a move',
  async (separator) => {
    const project = await projectWith({
      'data/files.csv': `art${separator}a.png\nb.ogg`,
      ...empty('art/a.png', 'b.ogg'),
    });
    expect((await tableOf(project, 'data/files.csv')).files).toEqual({
      'art/a.png': ['art/a.png'],
      'b.ogg': ['b.ogg'],
    });
    expect(await problemsOf(project)).toEqual(['data/files.csv:1 syntax']);
    await fixAll(project);
    await move(project, 'b.ogg', 'sfx/b.ogg');
    expect(await textOf(project, 'data/files.csv')).toBe(
      `art${separator}a.png\r\nsfx${separator}b.ogg\r\n`,
    );
  },
);

test.each([
  ['deps.json', 'dependencies', { 'a.png': ['b.png'] }],
  ['redirect.json', 'redirect', { 'a.png': 'b.png' }],
])('the flat form of %s is wrapped by its fix', async (path, section, flat) => {
  const project = await projectWith({ [path]: flat, ...empty('a.png', 'b.png') });
  expect(await problemsOf(project)).toEqual([`${path}:1 old-form`]);
  await fixAll(project);
  expect(await textOf(project, path)).toBe(JSON.stringify({ [section]: flat }, null, 2));
  expect(await problemsOf(project)).toEqual([]);
});

test('an index that a spreadsheet has padded reads like a clean one', async () => {
  const { files, problems } = await resolveFirst({
    'index.csv': 'a.png;;\r\nart;ui;b.png\r\n;;\r\nart;c.png; \r\n',
    ...empty('a.png', 'art/ui/b.png', 'art/c.png'),
  });
  expect([Object.keys(files), problems]).toEqual([['a.png', 'art/ui/b.png', 'art/c.png'], []]);
});

test.each([
  ['quotes', '"art";"a, b.png"\r\n"c.png";""\r\n', '"art";"a, b.png"\r\nui;c.png\r\n'],
  ['commas', 'art,"a, b.png"\r\nc.png,\r\n', 'art,"a, b.png"\r\nui,c.png\r\n'],
  ['tabs', 'art\ta, b.png\r\nc.png\r\n', 'art\ta, b.png\r\nui\tc.png\r\n'],
  ['a sep= line', 'sep=|\r\nart|a, b.png\r\nc.png\r\n', 'sep=|\r\nart|a, b.png\r\nui|c.png\r\n'],
])('an index with %s follows a move, and is made plain by its fix', async (_, text, moved) => {
  const project = await projectWith({ 'files.csv': text, ...empty('art/a, b.png', 'c.png') });
  expect(await problemsOf(project)).toEqual(['files.csv:1 syntax']);
  await move(project, 'c.png', 'ui/c.png');
  expect(await textOf(project, 'files.csv')).toBe(moved);
  await fixAll(project);
  expect(await textOf(project, 'files.csv')).toBe('art;a, b.png\r\nui;c.png\r\n');
  expect(await problemsOf(project)).toEqual([]);
});

test('a comma in a name splits nothing, and a table of prices is no index', async () => {
  const project = await projectWith({
    'index.csv': 'a,b.png\r\nc.png\r\n',
    'price-index.csv': 'axe,axe.png\r\nbow,bow.png\r\n',
    ...empty('a,b.png', 'c.png'),
  });
  expect(Object.keys((await tableOf(project, 'index.csv')).files)).toEqual(['a,b.png', 'c.png']);
  expect(await problemsOf(project)).toEqual([]);
});
