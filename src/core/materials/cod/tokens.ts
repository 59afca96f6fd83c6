/** Where a line of a template is, in the form that problems take. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Token {
  /** `empty` is what a field without text leaves outside quotes. */
  readonly kind: 'space' | 'string' | 'number' | 'name' | 'symbol' | 'empty';
  readonly text: string;
  /** Of a string: its text without quotes and escapes. */
  readonly value?: string;
  readonly place: Place;
}

/** `@name@`, `@,name@` or `$name$`. A lone `$`, as in `$white`, is plain text. */
export const FIELD = /@(,?)(\w+)@|\$(\w+)\$/g;

const STRING = String.raw`"[^"\r\n]*(?:(?<=\\)"[^"\r\n]*)*"`;
const STRING_OR_COMMENT = new RegExp(String.raw`${STRING}|//.*|/\*[^]*?(?:\*/|$)`, 'g');
const STRING_APART = new RegExp(`(${STRING})`);
const EMPTY = '\0';
const CODE = new RegExp(
  String.raw`(?<space>\s+)|(?<string>${STRING})|(?<number>(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?f?(?!\w))|(?<name>\w+)|(?<empty>${EMPTY})|[=!<>]=|&&|\|\||[^]`,
  'gi',
);
const KINDS = ['space', 'string', 'number', 'name', 'empty'] as const;

/** Spaces take the place of comments, so that lines and offsets stay as they were. */
export function blankComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (found) =>
    found.startsWith('"') ? found : found.replace(/[^\r\n]/g, ' '),
  );
}

/** Splits a line into tokens, with its fields filled in. Inside quotes, any text stays text. */
export function tokenize(line: string, place: Place, fieldText: (name: string) => string): Token[] {
  const fill = (text: string, whenEmpty: string) =>
    text.replace(FIELD, (_, comma?: string, name?: string, imageName?: string) => {
      const value = fieldText(name ?? imageName ?? '');
      const filled = comma ? value.trim().replace(/[\s,]+/g, ', ') : value;
      return filled === '' ? whenEmpty : filled;
    });
  return line.split(STRING_APART).flatMap((part, index) => {
    if (index % 2 === 0) return tokenizeCode(fill(part, EMPTY), place);
    const value = fill(unquote(part), '');
    return { kind: 'string', text: quote(value), value, place };
  });
}

export function quote(value: string): string {
  return `"${value.replaceAll('"', '\\"')}"`;
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join('');
}

function unquote(text: string): string {
  return text.slice(1, -1).replaceAll('\\"', '"');
}

function tokenizeCode(code: string, place: Place): Token[] {
  // An empty field that touches a word was only a part of that word.
  const joined = code.replace(new RegExp(`(?<=\\w)${EMPTY}+|${EMPTY}+(?=\\w)`, 'g'), '');
  return Array.from(joined.matchAll(CODE), ({ 0: text, groups }) => {
    const kind = KINDS.find((name) => groups?.[name] !== undefined) ?? 'symbol';
    if (kind === 'string') return { kind, text, value: unquote(text), place };
    return { kind, text: kind === 'empty' ? '' : text, place };
  });
}
