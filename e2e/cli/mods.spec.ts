import { paa } from '../../src/core/project/testing/mod-files';
import { expect, test } from '../support/cli';

const r = String.raw;
const PATCHES = 'class CfgPatches { class kit {}; };';

test('config prints a config as the game reads it', ({ folder, cli }) => {
  folder.write({
    'config.cpp': '#include "sizes.hpp"\nclass Crate { mass = TWICE(4); };\n',
    'sizes.hpp': '#define TWICE(n) 2 * n\n',
    'bad.cpp': '#include "sizes.hpp"\nmass = TWICE(1,2);\n',
  });
  expect(cli('config', 'config.cpp')).toMatchObject({
    status: 0,
    stdout: 'class Crate { mass = 2 * 4; };\n',
  });
  expect(cli('config', 'config.cpp', '--json').json.entries).toMatchObject([{ class: 'Crate' }]);
  const { status, stderr } = cli('config', 'bad.cpp');
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^bad.cpp:2:8: error.*macro-arguments/),
  ]);
});

test('check, materials and mv agree on a prefix that only the paths show', ({ folder, cli }) => {
  folder.write({
    'config.cpp': r`icon = "\kit\data\crate_co.paa"; ${PATCHES}`,
    'data/crate_co.paa': paa(),
    'data/crate_nohq.paa': paa(),
  });
  expect(cli('check', '--json').json).toMatchObject({
    problems: [],
    roots: [{ folder: '', kind: 'prefix', value: 'kit', standing: 'inferred' }],
  });
  const { materials, problems } = cli('materials', '.', '--json').json;
  expect([materials[0].text, problems]).toEqual([
    expect.stringContaining(r`"kit\data\crate_nohq.paa"`),
    [],
  ]);
  expect(cli('mv', 'data', 'art').status).toBe(0);
  expect(folder.text('config.cpp')).toBe(r`icon = "\kit\art\crate_co.paa"; ${PATCHES}`);
});

test('one wrong prefix is one line, and a problem for each path in JSON', ({ folder, cli }) => {
  folder.write({
    $PBOPREFIX$: 'kit',
    'config.cpp': r`a = "old\d\a.paa"; b = "old\d\b.paa"; ${PATCHES}`,
    'd/a.paa': paa(),
    'd/b.paa': paa(),
  });
  expect(cli('check').stderr.trim().split('\n')).toHaveLength(1);
  const [first, second] = cli('check', '--json').json.problems;
  expect([first.suggestion, second.suggestion]).toEqual(['d/a.paa', 'd/b.paa']);
  expect(second.cause).toBe(first.cause);
  expect(first.cause).toContain('"old"');
});

test('--format github prints annotations, with text that stays text', ({ folder, cli }) => {
  folder.write({ $PBOPREFIX$: 'kit', 'a,b.hpp': '\nicon = "kit\\100%.paa";' });
  const { status, stdout } = cli('check', '--format', 'github');
  expect(status).toBe(1);
  expect(stdout).toContain(
    r`::error file=a%2Cb.hpp,line=2,col=9,title=missing-file::"kit\100%25.paa" does not exist.`,
  );
});
