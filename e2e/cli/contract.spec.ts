import { zipOf } from '../../src/core/files/testing/archives';
import { expect, runCli, test } from '../support/cli';

const material = (...textures) =>
  textures.map((path, at) => `class Stage${at + 1} { texture = "${path}"; };\n`).join('');

test.describe('export knows the game paths that check knows', () => {
  const files = {
    'data/a.rvmat': material('x\\m\\data\\a_co.paa'),
    'data/a_co.paa': 'x',
    'data/g.json': { assets: { a: 'a.rvmat' } },
  };
  const OUT = ['--out', 'g.zip', '--dry-run', '--json'];

  test('from a prefix file above the root', ({ folder }) => {
    folder.write({ ...files, $PBOPREFIX$: 'x\\m' });
    const { json } = runCli(folder.path('data'), 'export', 'g.json', ...OUT);
    expect(json.entries).toEqual(['a.rvmat', 'a_co.paa', 'g.json']);
  });

  test('from --prefix', ({ folder, cli }) => {
    folder.write(files);
    const { json } = cli('export', 'data/g.json', '--prefix', 'x/m', ...OUT);
    expect(json.entries).toContain('data/a_co.paa');
  });

  test('on a work drive', ({ folder, cli }) => {
    folder.write({ ...files, 'data/a.rvmat': material('data\\a_co.paa') });
    const { json } = cli('export', 'data/g.json', '--root', '.', ...OUT);
    expect(json.entries).toContain('data/a_co.paa');
  });
});

test("an export leaves out the game's files, mounted or not", ({ folder, newFolder, cli }) => {
  const game = newFolder('game').write({ 'data_f/env_co.paa': 'x' });
  folder.write({
    'a.rvmat': material('a3\\data_f\\env_co.paa'),
    'g.json': { assets: { a: 'a.rvmat' } },
  });
  const { json } = cli(
    'export',
    'g.json',
    '--mount',
    `a3=${game.root}`,
    '--out',
    'g.zip',
    '--json',
  );
  expect(json.entries).toEqual(['a.rvmat', 'g.json']);
});

test('a pack in an archive is found from anywhere, and exported as that archive', ({
  folder,
  newFolder,
  cli,
}) => {
  folder.write({
    'g.json': { includes: ['lang.zip/p.json'] },
    'lang.zip': zipOf({ 'p.json': '{ "assets": { "t": "fr/t.csv" } }', 'fr/t.csv': 'a' }),
  });
  const elsewhere = newFolder('elsewhere');
  const inner = runCli(elsewhere.root, 'resolve', folder.path('lang.zip/p.json'), '--json');
  expect(inner.json.assets.t.files).toEqual(['lang.zip/fr/t.csv']);

  cli('export', 'g.json', '--out', '../g.zip');
  expect(elsewhere.unzip(folder.path('../g.zip')).files()).toEqual(['g.json', 'lang.zip']);
  expect(cli('export', 'lang.zip/p.json', '--flatten', '--out', 'f.zip', '--json').codes).toEqual([
    'unsupported',
  ]);
});

test('pack, run again without --as, brings the same pack up to date', ({ folder, cli }) => {
  folder.write({ 'art/a.ogg': 'x' });
  const { file } = cli('pack', 'art', '--as', 'dart', '--json').json;
  folder.write({ 'art/b.ogg': 'x' });
  expect(cli('pack', 'art', '--json').json).toEqual({ file, added: ['b'], problems: [] });
});

test('pack and export take a mounted folder', ({ newFolder, cli }) => {
  const mount = ['--mount', `art=${newFolder('art').write({ 'a.ogg': 'x' }).root}`, '--json'];
  expect(cli('export', 'art', '--out', 'a.zip', ...mount).json.entries).toEqual(['art/a.ogg']);
  expect(cli('pack', 'art', ...mount).json.added).toEqual(['a']);
});

test('the settings and the input are found in another letter case', ({ folder }) => {
  folder.write({ 'Packwright.JSON': {}, 'data/g.json': { assets: { a: 1 } } });
  const { json } = runCli(folder.path('data'), 'resolve', 'G.json', '--json');
  expect(json.assets.a.pack).toBe('data/g.json');
});

for (const [line, file, message] of [
  ['check gone', 'data/gone', 'There is no folder "gone".'],
  ['pack gone', 'data/gone', 'There is no folder "gone".'],
  ['pack . --out ui', 'data/ui', 'This is a folder'],
  ['resolve ui', 'data/ui', 'This is a folder'],
  ['materials . --template ui', 'data/ui', 'This is a folder'],
  ['materials . --set a --out ui/a.txt', 'data/ui/a.txt/a.rvmat', 'file'],
]) {
  test(`${line} is refused with a path from the root`, ({ folder }) => {
    folder.write({ 'packwright.json': {}, $PBOPREFIX$: 'm', 'data/ui/a.txt': 'kept' });
    const { status, json } = runCli(folder.path('data'), ...line.split(' '), '--json');
    expect(status).toBe(1);
    expect(json.problems).toMatchObject([{ file, message: expect.stringContaining(message) }]);
    expect(folder.text('data/ui/a.txt')).toBe('kept');
  });
}

test('mv and reprefix follow game paths into templates', ({ folder, cli }) => {
  const template = (start) =>
    `class Stage1 { texture = <NOHQ|PAA|${start}\\flat_nohq.paa>; };\r\n` +
    `class Stage2 { texture = "<DT|PAA|#(argb,8,8,3)color(0.5,0.5,0.5,1,DT)>"; };\r\n` +
    `class Stage7 { texture = "${start}\\env_co.paa"; };\r\nclass Stage8 : Stage7 {};\r\n`;
  folder.write({
    $PBOPREFIX$: 'old',
    'shared/flat_nohq.paa': 'x',
    'shared/env_co.paa': 'x',
    'own.rvmat_template': template('old\\shared'),
  });
  expect(cli('mv', 'shared', 'common', '--json').json.edited).toEqual(['own.rvmat_template']);
  expect(cli('reprefix', 'old', 'x/new', '--overwrite').status).toBe(0);
  expect(folder.text('own.rvmat_template')).toBe(template('x\\new\\common'));
});

test('check reports a fault in the settings once', ({ folder, cli }) => {
  folder.write({ 'packwright.json': '{ "version": }' });
  expect(cli('check', '--json').codes).toEqual(['syntax']);
});
