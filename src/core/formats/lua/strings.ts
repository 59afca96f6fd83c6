const LETTERS: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const ESCAPE = /((?:\\\d{1,3}|\\x[\da-fA-F]{2})+)|\\u\{([\da-fA-F]+)\}|\\z\s*|\\([^])/g;

/** The text of a string literal. luaparse gives it only for a file read as bytes. */
export function unquoteLua(literal: string): string {
  const long = /^\[=*\[/.exec(literal)?.[0].length;
  if (long) return literal.slice(long, -long).replace(/^\r?\n/, '');
  return literal.slice(1, -1).replace(ESCAPE, (_, bytes?: string, code?: string, letter = '') => {
    if (bytes) return decodeBytes(bytes);
    if (code) return String.fromCodePoint(parseInt(code, 16));
    return LETTERS[String(letter)] ?? String(letter);
  });
}

export function quoteLua(text: string, quote = '"'): string {
  const escaped = text.replace(/["'\\]|[^ -\uffff]/g, (character) => {
    if (character < ' ') return `\\${String(character.charCodeAt(0)).padStart(3, '0')}`;
    return character === quote || character === '\\' ? `\\${character}` : character;
  });
  return quote + escaped + quote;
}

function decodeBytes(escapes: string): string {
  const numbers = escapes.split('\\').slice(1);
  return new TextDecoder().decode(Uint8Array.from(numbers, (number) => Number(`0${number}`)));
}
