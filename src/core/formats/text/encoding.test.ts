import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, encodeText, wasGuessed } from './encoding';

const text = '{ "café": "5 € – ok" }\r\n';
const utf16 = (source) => Buffer.from(source, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text), false],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`), false],
  ['UTF-16 LE', utf16(`\ufeff${text}`), false],
  ['UTF-16 BE', utf16(`\ufeff${text}`).swap16(), false],
  ['UTF-16 without a mark', utf16(text), true],
  ['Windows-1252', Buffer.from(text.replace('€', '\x80').replace('–', '\x96'), 'latin1'), true],
])('%s reads like the clean file', (_, bytes, guessed) => {
  const decoded = decodeText(bytes);
  expect(decoded.text).toBe(text);
  expect(wasGuessed(decoded.encoding)).toBe(guessed);
});

test('any bytes are written back as they were read, or refused', () => {
  const starts = fc.constantFrom(
    [],
    [0xef, 0xbb, 0xbf],
    [0xff, 0xfe],
    [0xfe, 0xff],
    [65, 0, 66, 0],
  );
  fc.assert(
    fc.property(starts, fc.uint8Array(), (start, rest) => {
      const bytes = Uint8Array.from([...start, ...rest]);
      let decoded;
      try {
        decoded = decodeText(bytes);
      } catch (error) {
        return void expect(error.code).toBe('encoding');
      }
      expect(encodeText(decoded.text, decoded.encoding)).toEqual(bytes);
    }),
    { numRuns: 500 },
  );
});

test('a character that the code page lacks is refused by name', () => {
  expect(() => encodeText('ж', { charset: 'windows-1252', bom: false })).toThrow('has no "ж"');
});

const latin1 = (source) => new Uint8Array(Buffer.from(source, 'latin1'));

test.each([
  ['windows-1251', 'Деревянный ящик', '\xc4\xe5\xf0\xe5\xe2\xff\xed\xed\xfb\xe9 \xff\xf9\xe8\xea'],
  ['windows-1251', 'Їжа', '\xaf\xe6\xe0'],
  ['windows-1250', 'Skrzynia z amunicją', 'Skrzynia z amunicj\xb9'],
  ['windows-1250', 'Dřevěná bedna', 'D\xf8ev\xecn\xe1 bedna'],
  ['windows-1252', 'Caisse à côté', 'Caisse \xe0 c\xf4t\xe9'],
  ['windows-1252', 'Größe: don’t, £5', 'Gr\xf6\xdfe: don\x92t, \xa35'],
  ['cp932', '弾薬の木箱と表', '\x92e\x96\xf2\x82\xcc\x96\xd8\x94\xa0\x82\xc6\x95\x5c'],
])('%s is told from a few words: %s', (charset, words, saved) => {
  const bytes = latin1(`class Box { displayName = "${saved}"; };`);
  const { text, encoding } = decodeText(bytes);
  expect([text, encoding.charset]).toEqual([`class Box { displayName = "${words}"; };`, charset]);
  expect([wasGuessed(encoding), encodeText(text, encoding)]).toEqual([true, bytes]);
});

test('a choice wins over the guess, but not over UTF-8 or bytes that it lacks', () => {
  const read = (bytes, ...chosen) => {
    const { text, encoding } = decodeText(bytes, chosen);
    return [text, wasGuessed(encoding)];
  };
  expect(read(latin1('caf\xe8'), 'cp866', 'windows-1250')).toEqual(['cafč', false]);
  expect(read(Buffer.from('cafè'), 'windows-1250')).toEqual(['cafè', false]);
  expect(read(latin1('caf\xe8'), 'cp932')).toEqual(['cafè', true]);
});

test('an edit keeps each of the two codes that CP932 has for one character', () => {
  const { text, encoding } = decodeText(latin1('\xee\xe0 a \xfb\xfc'), ['cp932']);
  expect(text).toBe('髙 a 髙');
  expect(encodeText(text.replace('a', '箱'), encoding)).toEqual(
    latin1('\xee\xe0 \x94\xa0 \xfb\xfc'),
  );
  expect(encodeText('髙', { charset: 'cp932' })).toEqual(latin1('\xfb\xfc'));
});

test('a long text without spaces is sampled without cutting a character', () => {
  for (const start of ['', 'a'])
    expect(decodeText(latin1(start + '\x82\xcc'.repeat(5000))).text).toBe(
      start + 'の'.repeat(5000),
    );
});
