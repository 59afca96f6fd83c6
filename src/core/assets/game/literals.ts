import type { Span } from '../../base/problem';

/** A string, or a run of unquoted text, that may be a path. */
export interface Literal {
  readonly text: string;
  /** Inside the quotes. */
  readonly span: Span;
  /** The property that it is the value of, or `#include`, or empty. */
  readonly key: string;
  /** False where a macro, a sum or an enclosing string may add to it. */
  readonly isWhole: boolean;
  /** The code between the start of its line and itself, at most a little of it. */
  readonly before: string;
}

export interface Literals {
  readonly literals: readonly Literal[];
  /** The text has words that only C and C++ have, and configs share those languages' extensions. */
  readonly isProgram: boolean;
}

const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))/,
    /(?<string>"[^"\r\n]*(?:""[^"\r\n]*)*"|'[^'\r\n]*')/,
    /(?<directive>#[ \t]*(?:define[ \t]+\w+\(?|include))/,
    /(?<lineEnd>\\?(?:\r\n?|\n))/,
    /(?<word>(?:[\p{L}\d_.#$@-]+|\\(?![\r\n])|\/(?![/*]))+)/u,
    /::|[()=;]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const PROGRAM_WORDS = new Set(['::', 'const', 'namespace', 'return', 'struct', 'typedef', 'void']);
const PATH_MARK = /[\\/]|\.\w+$/;
/** DayZ's layouts and image sets put an id before each path. */
const RESOURCE_ID = /^"\{[\da-f]{16}\}/i;
const CONTEXT = 80;

/** Reads words, not grammar, so that it makes sense of headers, macros and scripts alike. */
export function findLiterals(code: string): Literals {
  const literals: Literal[] = [];
  let [key, lastWord, depth, inMacro, isProgram] = ['', '', 0, false, false];

  const add = (text: string, start: number, isQuoted: boolean) => {
    if (!(isQuoted ? PATH_MARK : /\\/).test(text) && key.toLowerCase() !== 'model') return;
    const end = start + text.length;
    const before = /.*$/.exec(code.slice(Math.max(0, start - CONTEXT), start))?.[0] ?? '';
    const isJoined = /[+#]\s*["']$/.test(before) || /^["']\s*[+#]/.test(code.slice(end, end + 4));
    const isWhole = isQuoted && depth === 0 && !inMacro && !isJoined;
    literals.push({ text, span: { start, end }, key, isWhole, before });
  };

  for (const { 0: token, index, groups = {} } of code.matchAll(TOKEN)) {
    if (groups.string) {
      const skipped = RESOURCE_ID.exec(token)?.[0].length ?? 1;
      add(token.slice(skipped, -1), index + skipped, true);
    } else if (groups.word) add((lastWord = token), index, false);
    else if (groups.directive) {
      key = token.endsWith('include') ? '#include' : '';
      inMacro = token.endsWith('(');
    } else if (groups.lineEnd && !token.startsWith('\\')) {
      [depth, inMacro] = [0, false];
      if (key === '#include') key = '';
    } else if (token === '(') depth++;
    else if (token === ')') depth = Math.max(0, depth - 1);
    else if (token === '=') key = lastWord;
    else if (token === ';') key = '';
    isProgram ||= PROGRAM_WORDS.has(token);
  }
  return { literals, isProgram };
}

/** The strings inside a string, such as the path in `"<img image='a\b.paa'/>"`. */
export function innerLiterals({ text: outer, span, key }: Literal): Literal[] {
  return [...outer.matchAll(/(?<=["'])[^"']+(?=["'])/g)].flatMap(({ 0: text, index }) => {
    const start = span.start + index;
    const inner = { text, span: { start, end: start + text.length }, key };
    return /[\\/]/.test(text) ? { ...inner, isWhole: false, before: '' } : [];
  });
}
