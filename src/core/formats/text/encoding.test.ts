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
