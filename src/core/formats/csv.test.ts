import { expect, test } from 'vitest';
import { parseTable } from './csv';

const ROWS = [
  ['key', 'text'],
  ['a', '1,5'],
  ['b', 'say "hi"\nagain'],
];

test.each([
  ['commas', 'key,text\na,"1,5"\nb,"say ""hi""\nagain"\n'],
  ['semicolons and decimal commas', 'key;text\r\na;1,5\r\nb;"say ""hi""\nagain"'],
  ['tabs and empty lines', '\nkey\ttext\n\na\t1,5\nb\t"say ""hi""\nagain"\n\n'],
  ['a declared delimiter', 'sep=:\r\nkey:text\r\na:1,5\r\nb:"say ""hi""\r\nagain"\r\n'],
  ['mixed line ends', 'key|text\ra|1,5\r\nb|"say ""hi""\nagain"\n'],
])('reads %s', (_, text) => {
  expect(parseTable(text, 3)).toEqual({ rows: ROWS, columnCount: 2, isCut: false });
});

test('a title above the header does not hide the delimiter', () => {
  expect(parseTable('Strings\nkey;text\na;b\n', 9).rows).toEqual([
    ['Strings'],
    ['key', 'text'],
    ['a', 'b'],
  ]);
});

test('says when there are more rows, whatever empty lines lie among them', () => {
  expect(parseTable('a\n\n\n\nb\nc', 2)).toMatchObject({ rows: [['a'], ['b']], isCut: true });
});

test('names the line of a quote that is never closed', () => {
  expect(parseTable('a,b\nc,d\ne,"f\ng,h', 9).fault).toContain('line 3');
});
