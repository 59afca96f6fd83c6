import { readlinkSync } from 'node:fs';
import { canLink, NO_LINKS } from '../../src/core/testing/system';
import { expect, test } from '../support/cli';
import { PICTURE } from '../support/picture';

test.skip(!canLink, NO_LINKS);

const linkText = (folder, path) => readlinkSync(folder.path(path)).replaceAll('\\', '/');
const material = (path) => `class Stage1\n{\n\ttexture = "m\\${path}";\n};\n`;

test('a moved link, or the folder that holds it, leaves the real folder alone', ({
  folder,
  newFolder,
  cli,
}) => {
  const outside = newFolder('outside').write({ 'b.png': 'b' });
  folder.write({ 'art/a.png': 'a', 'g.pack.json': { assets: { a: 'public/art/a.png' } } });
  folder.link({ 'public/art': '../art', 'public/out': '../../outside', 'public/gone': 'nowhere' });
  expect(cli('mv', 'public', 'site/www').status).toBe(0);
  expect(cli('mv', 'site/www/art', 'pictures').status).toBe(0);

  expect(folder.json('g.pack.json').assets.a).toBe('pictures/a.png');
  expect([folder.text('art/a.png'), outside.files()]).toEqual(['a', ['b.png']]);
  expect(
    ['pictures', 'site/www/out', 'site/www/gone'].map((path) => linkText(folder, path)),
  ).toEqual(['art', '../../../outside', 'nowhere']);
  expect(folder.has('public')).toBe(false);
});

test('links follow a moved folder, and its files are edited once', ({ folder, cli }) => {
  folder.write({
    $PBOPREFIX$: 'm',
    'data/a_nohq.paa': '',
    'data/a.rvmat': material('data\\a_nohq.paa'),
  });
  folder.link({ latest: 'data', fixed: folder.path('data'), 'b.rvmat': 'latest/a.rvmat' });
  expect(cli('mv', 'data', 'art', '--json').json).toMatchObject({
    edited: ['art/a.rvmat'],
    problems: [],
  });
  expect(folder.text('b.rvmat')).toBe(material('art\\a_nohq.paa'));
  expect(readlinkSync(folder.path('fixed'))).toBe(folder.path('art'));
  expect(linkText(folder, 'b.rvmat')).toBe('latest/a.rvmat');
});

test('a file that is moved by one of its paths is followed by all of them', ({ folder, cli }) => {
  const assets = { real: 'data/a.png', linked: 'latest/a.png' };
  folder.write({ 'data/a.png': 'a', 'g.pack.json': { assets } }).link({ latest: 'data' });
  cli('mv', 'latest/a.png', 'latest/b.png');
  expect(folder.json('g.pack.json').assets).toEqual({ real: 'data/b.png', linked: 'latest/b.png' });
  cli('mv', 'data/b.png', 'c.png');
  expect(folder.json('g.pack.json').assets).toEqual({ real: 'c.png', linked: 'c.png' });
});

test('nothing is moved onto itself, into itself, or over a link that leads nowhere', ({
  folder,
  cli,
}) => {
  folder.write({ 'data/a.png': 'a' }).link({ latest: 'data', 'b.png': 'data/a.png', gone: 'x' });
  expect(cli('mv', 'b.png', 'data/a.png', '--overwrite', '--json').codes).toEqual(['bad-move']);
  expect(cli('mv', 'data', 'latest/below', '--json').codes).toEqual(['bad-move']);
  expect(cli('mv', 'b.png', 'gone', '--json').codes).toEqual(['exists']);
  expect([folder.text('b.png'), linkText(folder, 'gone')]).toEqual(['a', 'x']);
});

test('a file with two paths is checked, converted and counted as used once', ({ folder, cli }) => {
  folder.write({
    'packwright.json': '',
    'data/a_nohq.png': PICTURE,
    'data/bad.pack.json': { assets: { x: 'gone.png' } },
    'g.pack.json': { assets: { a: 'latest/a_nohq.png' } },
  });
  folder.link({ latest: 'data' });
  for (const input of ['.', 'latest']) {
    const { problems } = cli('check', input, '--unused', '--json').json;
    expect(problems).toMatchObject([{ code: 'missing-file', file: 'data/bad.pack.json' }]);
  }
  const converted = [{ from: 'data/a_nohq.png', to: 'data/a_nohq.paa' }];
  expect(cli('convert', '.', '--dry-run', '--json').json.converted).toEqual(converted);
  expect(cli('convert', 'data', 'latest', '--json').json.converted).toEqual(converted);
  expect(cli('materials', '.', '--json').json.materials).toMatchObject([{ file: 'data/a.rvmat' }]);
});

test('an export keeps the paths through links, and follows none out of the root', ({
  folder,
  newFolder,
  cli,
}) => {
  folder
    .write({ 'data/a.txt': 'a', 'data/all.zip': 'old' })
    .link({ latest: 'data', 'data/up': '..' });
  const args = ['export', '.', '--out', 'latest/all.zip', '--overwrite', '--json'];
  expect(cli(...args).json.entries).toEqual(['data/a.txt', 'latest/a.txt']);
  folder.link({ 'key.txt': newFolder('private').write({ 'key.txt': 'secret' }).path('key.txt') });
  expect(cli(...args)).toMatchObject({ status: 1, codes: ['outside-root'] });
});

test('a link that leads in a circle is not walked, in a mount either, but a path may use it', ({
  folder,
  newFolder,
  cli,
}) => {
  const lib = newFolder('lib').write({ 'm/b.png': '' }).link({ 'm/up': '..' });
  folder
    .write({ 'd/a.png': '', 'g.pack.json': { assets: { a: 'd/up/d/a.png' } } })
    .link({ 'd/up': '..' });
  const { files } = cli('ls', '--mount', lib.root, '--json').json;
  expect(files.map(({ path }) => path)).toEqual(['d/a.png', 'g.pack.json', 'm/b.png']);
  expect(cli('mv', 'd', 'e', '--json').codes).toEqual([]);
  expect(folder.json('g.pack.json').assets.a).toBe('e/up/e/a.png');
});

test('no output replaces an input through a link', ({ folder, cli }) => {
  folder.write({ 'data/a_nohq.png': PICTURE, 'g.pack.json': { assets: { a: 'data/a_nohq.png' } } });
  folder.link({ latest: 'data', 'data/a_nohq.paa': 'a_nohq.png', 'data/a.rvmat': 'a_nohq.png' });
  for (const args of [
    ['export', 'g.pack.json', '--out', 'latest/a_nohq.png'],
    ['convert', 'data/a_nohq.png'],
    ['materials', 'data', '--prefix', 'm'],
  ]) {
    const { status, codes } = cli(...args, '--overwrite', '--json');
    expect([status, codes]).toEqual([1, expect.arrayContaining(['exists'])]);
    expect(folder.bytes('data/a_nohq.png').equals(PICTURE)).toBe(true);
  }
});
