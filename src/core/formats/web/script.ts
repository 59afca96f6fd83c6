import jsTokens from 'js-tokens';
import type { Literal } from './literal';

/** What lies between a pair of brackets. */
interface Level {
  readonly callee?: string;
  /** The expression that is being read is a call's first argument. */
  isFirstArgument?: boolean;
  /** The last name before the expression that is being read. */
  key: string;
  /** The operands of the `+` or the template that is being read. */
  pieces: (string | null)[];
  first?: Pick<Literal, 'text' | 'start' | 'key'>;
  /** An operand has just ended, so that another one starts a new expression. */
  isAfterOperand?: boolean;
}

const IMPORTS = new Set(['import', 'from', 'require']);

/** The strings of JavaScript or TypeScript that starts at `offset` in its file. Nothing is run. */
export function literalsInScript(code: string, offset = 0, jsx = false): Literal[] {
  const reader = new Reader(code, offset);
  let start = offset;
  // A type parameter, as in `<T,>(item: T) => item`, would open an element that never ends.
  const tokens = jsx
    ? jsTokens(code.replace(/<(?=\w+(?:,|\sextends\s))/g, ' '), { jsx })
    : jsTokens(code);
  for (const { type, value } of tokens) {
    reader.take(type, value, start);
    start += value.length;
  }
  return reader.end();
}

class Reader {
  readonly #literals: Literal[] = [];
  readonly #outer: Level[] = [];
  #level: Level = { key: '', pieces: [] };
  #previous = '';
  /** The last name, after the one before it if a dot joins them. */
  #member = '';

  constructor(
    private readonly code: string,
    private readonly offset: number,
  ) {}

  take(type: string, value: string, start: number): void {
    if (/Comment|WhiteSpace|LineTerminator/.test(type)) return;
    if (/String|Template/.test(type)) this.#takeText(type, value, start);
    else if (type.endsWith('Punctuator')) this.#takePunctuator(value);
    else {
      this.#addOperand(null);
      if (type.includes('Identifier')) {
        this.#member = this.#previous.endsWith('.') ? `${this.#level.key}.${value}` : value;
        this.#level.key = value;
      }
    }
    this.#previous = value;
  }

  end(): Literal[] {
    while (this.#outer.length > 0) this.#close();
    this.#flush();
    return this.#literals.sort((a, b) => a.start - b.start);
  }

  #takeText(type: string, value: string, start: number): void {
    const [resumes, pauses] = [/Middle|Tail/.test(type), /Head|Middle/.test(type)];
    if (resumes) this.#close();
    const text = value.slice(1, pauses ? -2 : -1);
    const level = this.#level;
    this.#addOperand(text, resumes);
    if (text !== '') level.first ??= { text, start: start + 1, key: level.key };
    if (pauses) this.#open(level.callee);
  }

  #takePunctuator(value: string): void {
    const level = this.#level;
    if (value === '(' && level.isAfterOperand) this.#open(this.#member, true);
    else if (value === '(' || value === '[' || value === '{') this.#open(level.callee);
    else if (value === ')' || value === ']' || value === '}') this.#close();
    else if (value === '+' || value === '.' || value === '?.') level.isAfterOperand = false;
    else {
      this.#flush();
      if (value === ',' || value === ';') [level.key, level.isFirstArgument] = ['', false];
    }
  }

  #addOperand(text: string | null, continues = false): void {
    if (this.#level.isAfterOperand && !continues) this.#flush();
    const { pieces } = this.#level;
    if (text !== '' && (text !== null || pieces.at(-1) !== null)) pieces.push(text);
    this.#level.isAfterOperand = true;
  }

  #open(callee: string | undefined, isFirstArgument = false): void {
    const { key } = this.#level;
    this.#outer.push(this.#level);
    this.#level = { callee, isFirstArgument, key, pieces: [] };
  }

  /** The brackets stand for something computed in the expression around them. */
  #close(): void {
    this.#flush(true);
    this.#level = this.#outer.pop() ?? this.#level;
    this.#addOperand(null, true);
  }

  #flush(isLast = false): void {
    const level = this.#level;
    const { first, pieces, callee } = level;
    if (first) {
      const end = first.start - this.offset + first.text.length + 1;
      const isFromModule = /^\s*,\s*import\.meta\.url/.test(this.code.slice(end, end + 40));
      const isImport = IMPORTS.has(first.key) && first.text.startsWith('.');
      const kind = isImport ? 'import' : isFromModule ? 'url' : 'string';
      this.#literals.push({
        ...first,
        kind,
        callee,
        position: level.isFirstArgument ? (isLast ? 'only' : 'first') : undefined,
        pieces: pieces.length > 1 ? pieces : undefined,
      });
    }
    level.first = undefined;
    level.pieces = [];
    level.isAfterOperand = false;
  }
}
