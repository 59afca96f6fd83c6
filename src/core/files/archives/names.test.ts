import { expect, test } from 'vitest';
import { projectWith, snapshot, textOf } from '../../testing/project';
import { MemoryFileSystem } from '../memory-file-system';
import { legacyZipOf, pboOf, zipOf } from '../testing/archives';
import { Archive } from './archive';

const open = (name, bytes) => Archive.open(new MemoryFileSystem({ [name]: bytes }), name);
const latin1 = (text) => new Uint8Array(Buffer.from(text, 'latin1'));

test.each([
  ['cp866', 'текстуры/ящик.png', '\xe2\xa5\xaa\xe1\xe2\xe3\xe0\xeb/\xef\xe9\xa8\xaa.png'],
  ['cp852', 'skrzynie/żółta_łódź.png', 'skrzynie/\xbe\xa2\x88ta_\x88\xa2d\xab.png'],
  ['cp850', 'sons/explosão.ogg', 'sons/explos\xc6o.ogg'],
  ['cp932', '表示/ソード.png', '\x95\x5c\x8e\xa6/\x83\x5c\x81[\x83h.png'],
  ['cp437', 'café/größe.txt', 'caf\x82/gr\x94\xe1e.txt'],
])('a zip with names in %s is read, and the guess is reported', async (page, name, saved) => {
  const archive = await open('a.zip', legacyZipOf({ [saved]: 'x', 'plain.txt': 'y' }));
  expect(await snapshot(archive)).toEqual({ [name]: 'x', 'plain.txt': 'y' });
  expect(archive.problems).toMatchObject([
    { code: 'guessed-encoding', file: 'a.zip', message: expect.stringContaining(`and ${page} (`) },
  ]);
});

test('names in UTF-8 need no guess', async () => {
  const archive = await open('a.zip', zipOf({ 'ящик.txt': 'x' }));
  expect([await snapshot(archive), archive.problems]).toEqual([{ 'ящик.txt': 'x' }, []]);
});

test("a PBO's names and prefix share one Windows code page", async () => {
  const pbo = Buffer.from(pboOf({ 'QQQQ.ogg': '', 'Z.ogg': '' }, { prefix: 'YYY' }))
    .toString('latin1')
    .replace('QQQQ', '\xff\xf9\xe8\xea')
    .replace('Z.ogg', '\xe0.ogg')
    .replace('YYY', '\xec\xee\xe4');
  const archive = await open('a.pbo', latin1(pbo));
  expect(Object.keys(await snapshot(archive))).toEqual(['а.ogg', 'ящик.ogg']);
  expect(archive.prefix).toBe('мод');
});

test('the settings choose for names and for text, by path, and a later rule wins', async () => {
  const czech = latin1('\xe8as');
  const project = await projectWith({
    'packwright.json': {
      encodings: [
        { encoding: 'windows-1251' },
        { files: 'cz', encoding: 'windows-1250' },
        { files: 'cz', encoding: 'cp852' },
        { files: './a [1].txt', encoding: 'windows-1252' },
      ],
    },
    'a [1].txt': czech,
    'b/a [1].txt': czech,
    'cz/a.zip': legacyZipOf({ '\x9fas.txt': czech }),
  });
  const paths = ['a [1].txt', 'b/a [1].txt', 'cz/a.zip/čas.txt'];
  expect(await Promise.all(paths.map((path) => textOf(project, path)))).toEqual([
    'èas',
    'иas',
    'čas',
  ]);
});
