import { chmodSync } from 'node:fs';
import { zipOf } from '../../src/core/files/testing/archives';
import { PICTURE } from '../support/picture';
import { expect, lockedDuringSave, test, windowsNode } from '../support/wine';

test.skip(!windowsNode, 'PACKWRIGHT_WINDOWS_NODE does not name a node.exe for Wine to run.');

const contentsOf = (folder) => folder.files().map((path) => [path, folder.text(path)]);
const GAME = {
  'img/a.png': PICTURE,
  'img/b.png': PICTURE,
  'g.pack.json': { assets: { a: 'img/a.png', b: 'img/b.png' } },
};
const FINE = { status: 0, codes: [] };

test('a mod goes from images to materials, through a move and a new prefix, to a zip', async ({
  folder,
  q,
  cli,
}) => {
  folder.write({ $PBOPREFIX$: 'm', 'data/ящик_co.png': PICTURE, 'data/ящик_nohq.png': PICTURE });
  expect((await cli('materials', '.', '--convert')).status).toBe(0);
  expect(await cli('mv', 'DATA', 'art\\crates')).toMatchObject(FINE);
  expect(await cli('mv', 'P:\\my_mod\\art', 'Art')).toMatchObject(FINE);
  expect(await cli('reprefix', 'm', 'x\\n')).toMatchObject(FINE);
  expect(folder.text('Art/crates/ящик.rvmat')).toMatch(/"x\\n\\art\\crates\\ящик_nohq.paa"/i);
  expect((await cli('check', '--fix')).json.references).toMatchObject({ resolved: 1, broken: 0 });
  expect(await cli('export', '.', '--out', 'Q:\\mod.zip')).toMatchObject(FINE);
  expect(q.unzip(q.path('mod.zip')).files()).toEqual([...folder.files(), 'mod.zip']);
});

test('a pack is made, resolved and read through a mount on another drive', async ({
  folder,
  q,
  cli,
}) => {
  folder.write({ 'img/a.png': PICTURE });
  q.write({ 'lib.zip': zipOf({ 'b.txt': 'bravo' }) });
  expect((await cli('pack', 'img\\', '--out', 'g.pack.json')).json.added).toEqual(['a']);
  expect((await cli('resolve', 'G.PACK.JSON')).json.assets.a.files).toEqual(['img/a.png']);
  expect((await cli('cat', 'lib\\b.txt', '--mount', 'lib=Q:\\*.zip')).json.text).toBe('bravo');
});

test('inputs and outputs may lie on other drives, and be wildcards', async ({ folder, q, cli }) => {
  folder.write({ 'data/a_nohq.png': PICTURE });
  q.write({ 'in/b_co.png': PICTURE, 'c_co.png': PICTURE });
  expect((await cli('convert', 'data\\*.png', 'Q:\\in', 'q:\\?_co.png')).json.converted).toEqual([
    { from: 'data/a_nohq.png', to: 'data/a_nohq.paa' },
    { from: 'Q:/in/b_co.png', to: 'Q:/in/b_co.paa' },
    { from: 'Q:/c_co.png', to: 'Q:/c_co.paa' },
  ]);
  expect((await cli('convert', 'data', '--out', 'Q:\\out')).status).toBe(0);
  expect((await cli('convert', 'Q:\\in', '--out', 'P:\\my_mod\\back')).status).toBe(0);
  folder.write({ 'set/d_nohq.png': PICTURE });
  expect(
    (await cli('materials', 'set', '--convert', '--prefix', 'm', '--out', 'Q:\\')).status,
  ).toBe(0);
  expect(q.files().filter((path) => !path.endsWith('.png'))).toEqual([
    'c_co.paa',
    'd.rvmat',
    'd_nohq.paa',
    'in/b_co.paa',
    'out/a_nohq.paa',
  ]);
  expect(folder.has('back/b_co.paa')).toBe(true);
});

test('a drive is a root like any other', async ({ wine, p }) => {
  p.write(GAME);
  expect(await wine.cli(p.root, ['mv', 'img\\a.png', 'a.png'])).toMatchObject(FINE);
  expect(p.json('g.pack.json').assets.a).toBe('a.png');
});

test('names that Windows forbids are refused', async ({ folder, cli }) => {
  const before = contentsOf(folder.write(GAME));
  for (const args of [
    ['mv', 'img\\a.png', 'aux.png'],
    ['mv', 'img\\a.png', 'img\\b.png:a'],
    ['mv', 'img', 'art.'],
    ['export', '.', '--out', 'a|b.zip'],
  ]) {
    expect(await cli(...args)).toMatchObject({ status: 1, codes: ['bad-name'] });
  }
  expect(contentsOf(folder)).toEqual(before);
});

test('an output in another letter case does not replace an input', async ({ folder, cli }) => {
  const before = contentsOf(folder.write(GAME));
  const outcome = await cli('export', 'g.pack.json', '--out', 'IMG\\A.PNG', '--overwrite');
  expect(outcome).toMatchObject({ status: 1, codes: ['exists'] });
  expect(contentsOf(folder)).toEqual(before);
});

const refusal = (file, words) => ({
  status: 1,
  json: { problems: [{ code: 'io', file, message: expect.stringMatching(words) }] },
});

test('a locked file is named, and nothing is saved', async ({ wine, folder, cli }) => {
  const before = contentsOf(folder.write({ ...GAME, 'img/c.bin': 'c' }));
  const outcome = await wine.whileLocked('P:\\my_mod\\img\\c.bin', () => cli('mv', 'img', 'art'));
  expect(outcome).toMatchObject(
    refusal('img/c.bin', /^Nothing was saved.*"img\/c.bin": another program/),
  );
  expect(contentsOf(folder)).toEqual(before);
});

test('a lock in the middle of a save is waited out, or else undone', async ({ wine, folder }) => {
  const before = contentsOf(folder.write(GAME));
  const move = (tries) =>
    wine.cli(folder.root, ['mv', 'img', 'art'], lockedDuringSave('g.pack.json', tries));
  expect(await move(Infinity)).toMatchObject(
    refusal('g.pack.json', /^Nothing was saved.*another program/),
  );
  expect(contentsOf(folder)).toEqual(before);
  expect(await move(3)).toMatchObject(FINE);
  expect(folder.json('g.pack.json').assets.a).toBe('art/a.png');
});

test('one locked output does not speak for those that were saved', async ({
  wine,
  folder,
  cli,
}) => {
  folder.write({ 'a_co.png': PICTURE, 'b_co.png': PICTURE, 'a_co.paa': 'old' });
  const outcome = await wine.whileLocked('P:\\my_mod\\a_co.paa', () =>
    cli('convert', '.', '--overwrite'),
  );
  expect(outcome).toMatchObject(refusal('a_co.paa', /^(?!Nothing).*another program/));
  expect([folder.text('a_co.paa'), folder.has('b_co.paa')]).toEqual(['old', true]);
});

test('a read-only file is named as such', async ({ folder, cli }) => {
  const before = contentsOf(folder.write(GAME));
  chmodSync(folder.path('g.pack.json'), 0o444);
  expect(await cli('mv', 'img', 'art')).toMatchObject(
    refusal('g.pack.json', /^Nothing was saved.*read-only/),
  );
  expect(contentsOf(folder)).toEqual(before);
});
