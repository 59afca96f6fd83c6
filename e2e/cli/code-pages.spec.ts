import { legacyZipOf } from '../../src/core/files/testing/archives';
import { expect, test } from '../support/cli';

const latin1 = (text) => Buffer.from(text, 'latin1');
/** With "čas" in Windows-1250, which reads as well as "èas" in 1252. */
const config = (name, end = ';') =>
  latin1(
    `// \xe8as\r\nclass A { sound = "m\\${name}.ogg"${end} }; class CfgPatches { class kit {}; };`,
  );

test('--encoding puts a wrong guess right, for checks, fixes and moves', ({ cli, folder }) => {
  folder.write({ $PBOPREFIX$: 'm', 'config.cpp': config('old\\\xe8as', ''), 'čas.ogg': 'OggS' });
  expect(cli('check', '--json').codes).toContain('guessed-encoding');
  expect(cli('check', '--fix', '--encoding', '1250', '--json').codes).toEqual([]);
  expect(folder.bytes('config.cpp')).toEqual(config('\xe8as'));

  expect(cli('mv', 'čas.ogg', 'řeč.ogg', '--encoding', '*.cpp=cp1250', '--json').codes).toEqual([]);
  expect(folder.bytes('config.cpp')).toEqual(config('\xf8e\xe8'));
  expect(cli('check', '--encoding', 'klingon').status).toBe(2);
});

test('a rule in the settings follows its file, and a flag is not written there', ({
  cli,
  folder,
}) => {
  const rules = (files) => ({
    encodings: [
      { files: '*.csv', encoding: 'cp932' },
      { files, encoding: 'windows-1250' },
    ],
  });
  folder.write({ 'packwright.json': rules('./a.txt'), 'a.txt': latin1('\xe8as') });
  expect(cli('mv', 'a.txt', 'cz/b.txt', '--encoding', 'a.txt=1251').status).toBe(0);
  expect(folder.json('packwright.json')).toEqual(rules('./cz/b.txt'));
  expect(cli('cat', 'cz/b.txt', '--json').json).toEqual({ text: 'čas', problems: [] });
});

test("a zip's names are guessed or chosen, in the project and as a mount", ({
  cli,
  folder,
  newFolder,
}) => {
  const zip = { 'a.zip': legacyZipOf({ 'soubor\x85.txt': '' }) };
  const list = (...args) => {
    const { json, codes } = cli('ls', '--json', ...args);
    return [json.files.map(({ path }) => path), codes];
  };
  const mount = ['--mount', newFolder('other').write(zip).path('a.zip')];
  expect(list(...mount)).toEqual([['souborà.txt'], ['guessed-encoding']]);
  expect(list(...mount, '--encoding', '852')).toEqual([['souborů.txt'], []]);

  folder.write({ ...zip, 'g.pack.json': { assets: { a: 'a.zip/souborů.txt' } } });
  expect(cli('check', '--json').codes.sort()).toEqual(['guessed-encoding', 'missing-file']);
  expect(list('a.zip', '--encoding', '852', '--encoding', '1250')).toEqual([
    ['a.zip/souborů.txt'],
    [],
  ]);
});
