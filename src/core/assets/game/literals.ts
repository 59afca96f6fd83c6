import type { Span } from '../../base/problem';
import { GAP } from '../../materials/game-paths/path-table';

/** A string, or a run of unquoted text, that may be a path. The span is inside the quotes. */
export interface Literal extends Span {
  readonly text: string;
  /** The property that it is the value of, or the word before it. */
  readonly key: string;
  readonly form: 'quoted' | 'bare' | 'inner';
  /** Something is added before it. */
  readonly isTail?: boolean;
  /** What is added after it, with a gap for all but strings. */
  readonly rest?: string;
}

/** What each language has for strings. Where there are macros, so is a bare word with a backslash. */
const TOKENS = {
  config:
    /[=;]|"[^"]*(?:""[^"]*)*"|'[^'\r\n]*'|(?<![^\s=;,({[])[^\s"'=;,(){}[\]\\]*\\[^\s"'=;,(){}[\]]+/g,
  sqf: /"[^"]*(?:""[^"]*)*"|'[^'\r\n]*'|(?<=[(,])[\w.-]*\\[\w.\\-]+(?=[,)])/g,
  /** Enforce scripts, layouts and the like, whose comments are still in the text. */
  enfusion: /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/g,
  markup: /"[^"'<>\r\n]*"|'[^"'<>\r\n]*'/g,
};

export type Language = keyof typeof TOKENS;

const PATH_MARK = /[\\/]|\.[a-z]\w{1,7}$/i;
/** DayZ's layouts and image sets put an id before each path. */
const RESOURCE_ID = /^"\{[\da-f]{16}\}/i;
const JOINED = /(?:\s*\+([^;,"'\r\n]{0,200}?)(?:\+\s*)?"([^"\r\n]*)")|\s*\+/y;
const WORD_BEFORE = /(\w+)\s*(?:\[\s*\]\s*\+?|[([])?\s*$/;
const LOOK_BACK = 48;

/** Reads words, not grammar, so that it makes sense of a fragment, and of a file that does not parse. */
export function* findLiterals(
  text: string,
  { start, end }: Span,
  language: Language,
): Generator<Literal> {
  const code = text.slice(start, end);
  const before = (offset: number) => code.slice(Math.max(0, offset - LOOK_BACK), offset);
  let assignment: number | undefined;
  for (const { 0: token, index } of code.matchAll(TOKENS[language])) {
    if (token.length === 1) assignment = token === '=' ? index : undefined;
    if (token.startsWith('/') && language === 'enfusion') continue;
    const isQuoted = token.startsWith('"') || token.startsWith("'");
    const skipped = isQuoted ? (RESOURCE_ID.exec(token)?.[0].length ?? 1) : 0;
    const inside = isQuoted ? token.slice(skipped, -1) : token;
    if (!PATH_MARK.test(inside)) continue;
    yield {
      text: inside,
      start: start + index + skipped,
      end: start + index + skipped + inside.length,
      key: WORD_BEFORE.exec(before(assignment ?? index))?.[1] ?? '',
      form: isQuoted ? 'quoted' : 'bare',
      isTail: before(index).trimEnd().endsWith('+'),
      rest: addedAt(code, index + token.length),
    };
  }
}

/** `+ name + ".layout"` is a gap and `.layout`. */
function addedAt(code: string, offset: number): string | undefined {
  let rest: string | undefined;
  JOINED.lastIndex = offset;
  for (let match, count = 0; count < 8 && (match = JOINED.exec(code)); count++) {
    const [whole, between = '', string] = match;
    // A string inside a call, as in `+ Name("a")`, is no part of the sum.
    if (string === undefined || !/\+\s*"[^"]*"$/.test(whole)) return (rest ?? '') + GAP;
    rest = (rest ?? '') + (between.trim() === '' ? '' : GAP) + string;
  }
  return rest;
}

/** The strings inside a string, such as the path in `"<img image='a\b.paa'/>"`. */
export function innerLiterals({ text: outer, start: offset, key }: Literal): Literal[] {
  return [...outer.matchAll(/(?<=["'])[^"']+(?=["'])/g)].flatMap(({ 0: text, index }) => {
    if (!PATH_MARK.test(text)) return [];
    const [start, end] = [offset + index, offset + index + text.length];
    const before = outer.slice(Math.max(0, index - LOOK_BACK), index).replace(/["']+$/, '');
    const rest = /^["']+\s*\+/.test(outer.slice(end - offset, end - offset + 8)) ? GAP : undefined;
    const isTail = before.trimEnd().endsWith('+');
    return {
      text,
      start,
      end,
      key: WORD_BEFORE.exec(before)?.[1] ?? key,
      form: 'inner',
      isTail,
      rest,
    };
  });
}
