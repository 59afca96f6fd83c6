import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ignoredBy } from '../context/settings';
import { applyTo, projectWith, textOf } from '../testing/project';
import { ignoreProblems } from './ignore-problems';
import { openProject } from './open-project';
import { groupByCause, groupByFile } from './problem-groups';

const problem = (severity, code, file, cause) => ({ severity, code, file, cause, message: code });
const PROBLEMS = [
  problem('info', 'stale-texture', 'a.paa'),
  problem('warning', 'missing-file', 'a.sqf'),
  problem('error', 'missing-file', 'b.hpp'),
  problem('error', 'missing-file', 'a.sqf'),
  problem('error', 'missing-file', 'c.hpp', 'The prefix is wrong.'),
  problem('error', 'missing-file', 'b.hpp', 'The prefix is wrong.'),
];

test('problems group by a cause that they share, or else by code and severity', () => {
  expect(groupByCause(PROBLEMS).map(({ severity, title }) => `${severity}: ${title}`)).toEqual([
    'error: 2 paths name missing files',
    'error: The prefix is wrong.',
    'warning: 1 path names a missing file',
    'info: 1 texture is out of date',
  ]);
});

test('by file, every place is listed, and files with errors come first', () => {
  expect(groupByFile(PROBLEMS).map(({ title, rows }) => `${title} ${rows.length}`)).toEqual([
    'b.hpp 2',
    'a.sqf 2',
    'c.hpp 1',
    'a.paa 1',
  ]);
});

async function ignoring(file, settings) {
  const project = await projectWith(settings ? { 'packwright.json': settings } : {});
  await applyTo(project, await ignoreProblems(project, [{ file, code: 'syntax' }]));
  const reopened = await openProject(project.name, project.fs);
  expect(reopened.problems).toEqual([]);
  return { project, isIgnored: ignoredBy(reopened.project.settings) };
}

test('ignoring a problem adds a rule, and keeps the rest of the settings as written', async () => {
  const before = '{\r\n  "version": 1,\r\n  // Not ours\r\n  "ignore": ["legacy"]\r\n}\r\n';
  const { project, isIgnored } = await ignoring('config.cpp', before);
  expect(await textOf(project, 'packwright.json')).toBe(
    before.replace('"legacy"', '"legacy", { "files": "./config.cpp", "codes": ["syntax"] }'),
  );
  expect(isIgnored({ file: 'config.cpp', code: 'syntax' })).toBe(true);
  expect(isIgnored({ file: 'config.cpp', code: 'missing-file' })).toBe(false);
  expect(isIgnored({ file: 'addons/config.cpp', code: 'syntax' })).toBe(false);
});

test('the rule fits its file and no other, whatever the name holds', async () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'ab *?[]{}()!+@,.$^|-é'), maxLength: 5 })
    .map((start) => `${start}x`);
  const path = fc.array(name, { minLength: 1, maxLength: 2 }).map((names) => names.join('/'));
  await fc.assert(
    fc.asyncProperty(path, path, async (file, other) => {
      const { isIgnored } = await ignoring(file);
      expect(isIgnored({ file, code: 'syntax' })).toBe(true);
      expect(isIgnored({ file: other, code: 'syntax' })).toBe(`${other}/`.startsWith(`${file}/`));
    }),
    { numRuns: 300 },
  );
});
