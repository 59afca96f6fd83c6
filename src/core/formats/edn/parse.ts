// EDN readers on npm keep no positions, and refuse the ClojureScript around a tree.
import { LIMITS } from '../../base/limits';
import { type Diagnostic, ProblemError, type Span } from '../../base/problem';

export interface EdnNode extends Span {
  /** An `atom` is a symbol, number or character; `tagged` is any form behind a reader macro. */
  readonly kind: 'vector' | 'list' | 'map' | 'tagged' | 'string' | 'keyword' | 'atom';
  /** Of a string, a keyword without its colon, or an atom. */
  readonly text: string;
  readonly children: readonly EdnNode[];
}

export interface ParsedEdn {
  /** As much as could be read. */
  readonly forms: readonly EdnNode[];
  readonly diagnostics: Diagnostic[];
}

const TRIVIA = /(?:[\s,]+|;[^\r\n]*)*/y;
const IGNORED = /#_|#?\^/y;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const ATOM = /(?:\\[^])?[^\s,;"()[\]{}\\^@~`]*/y;
const MACRO = /#\?@?|#'|#:{1,2}[^\s{]*|#(?=[({"])|#[^\s#()[\]{}"]+|~@|['`~@]/y;
const NO_CHILDREN: readonly EdnNode[] = [];
const BRACKETS = new Map<string, [EdnNode['kind'], string]>([
  ['[', ['vector', ']']],
  ['(', ['list', ')']],
  ['{', ['map', '}']],
]);

/** Reads EDN or ClojureScript as data. Only the first error is reported: the rest echo it. */
export function parseEdn(text: string): ParsedEdn {
  const reader = new Reader(text);
  try {
    return { forms: reader.readUntil('', 0, 0), diagnostics: reader.diagnostics.slice(0, 1) };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const { code, message, details } = error;
    return { forms: [], diagnostics: [{ code, severity: 'error', message, ...details }] };
  }
}

class Reader {
  readonly diagnostics: Diagnostic[] = [];
  #at = 0;

  constructor(private readonly text: string) {}

  /** The forms up to `closer`, which is empty for the end of the text. */
  readUntil(closer: string, opened: number, depth: number): EdnNode[] {
    const forms: EdnNode[] = [];
    for (let form; (form = this.#read(depth));) forms.push(form);
    const found = this.text.charAt(this.#at);
    if (found === closer) this.#at += closer.length;
    else if (found === '') this.#fail(opened, `This bracket lacks its closing ${closer}.`);
    else if (closer === '') this.#fail(this.#at, `This ${found} closes nothing.`);
    else this.#fail(this.#at++, `A closing ${closer} is expected here, not ${found}.`);
    return forms;
  }

  /** Undefined at a closing bracket, and at the end. */
  #read(depth: number, isSet = false): EdnNode | undefined {
    this.#skipIgnored(depth);
    const start = this.#at;
    const first = this.text.charAt(start);
    const node = (kind: EdnNode['kind'], text = '', children = NO_CHILDREN) => ({
      kind,
      text,
      children,
      start,
      end: this.#at,
    });
    if (')]}'.includes(first)) return undefined;

    const [kind, closer] = BRACKETS.get(first) ?? [];
    if (kind && closer) {
      const children = this.readUntil(closer, this.#at++, depth + 1);
      if (kind === 'map' && !isSet && children.length % 2 === 1)
        this.#fail(start, 'A key in this map has no value.');
      return node(kind, '', children);
    }
    if (first === '"') return node('string', this.#readString());
    const macro = this.#take(MACRO);
    if (macro !== '') {
      const inner = this.#read(depth + 1, macro === '#');
      return node('tagged', macro, inner ? [inner] : []);
    }
    const word = this.#take(ATOM) || this.text.charAt(this.#at++);
    return word.startsWith(':') ? node('keyword', word.slice(1)) : node('atom', word);
  }

  /** White space, comments, discarded forms and metadata. */
  #skipIgnored(depth: number): void {
    if (depth > LIMITS.depth) {
      const message = `Values are nested more than ${LIMITS.depth} deep, which is the limit.`;
      throw new ProblemError('too-large', message, { span: { start: this.#at, end: this.#at } });
    }
    this.#take(TRIVIA);
    while (this.#take(IGNORED) !== '') {
      this.#read(depth + 1);
      this.#take(TRIVIA);
    }
  }

  #readString(): string {
    const literal = this.#take(STRING);
    if (literal === '') {
      this.#fail(this.#at, 'This string lacks its closing quote.');
      this.#at = this.text.length;
    }
    return literal
      .slice(1, -1)
      .replace(/\\(u[\da-fA-F]{4}|[^])/g, (escape, rest: string) =>
        rest.length > 1 || '"\\bfnrt'.includes(rest) ? String(JSON.parse(`"${escape}"`)) : escape,
      );
  }

  #take(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const taken = pattern.test(this.text) ? this.text.slice(this.#at, pattern.lastIndex) : '';
    this.#at += taken.length;
    return taken;
  }

  #fail(start: number, message: string): void {
    const span = { start, end: start + 1 };
    this.diagnostics.push({ code: 'syntax', severity: 'error', message, span });
  }
}

/** A map's keys with their values. Empty for anything else. */
export function pairsOf(map: EdnNode | undefined): [EdnNode, EdnNode][] {
  if (map?.kind !== 'map') return [];
  return map.children.flatMap((key, at) => {
    const value = at % 2 === 0 && map.children[at + 1];
    return value ? [[key, value] satisfies [EdnNode, EdnNode]] : [];
  });
}

/** The node and all inside it, outermost first. */
export function descendantsOf(node: EdnNode): EdnNode[] {
  return [node, ...node.children.flatMap(descendantsOf)];
}

export function isKeywordName(name: string): boolean {
  return /^[^\s\p{C},;"()[\]{}\\^@~`]+$/u.test(name) && !/^[:/]|[:/]$|::|:\/|\/\//.test(name);
}
