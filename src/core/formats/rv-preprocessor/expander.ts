import { LIMITS } from '../../base/limits';
import { type Diagnostic, ProblemError } from '../../base/problem';
import { count, formatSize } from '../../base/wording';
import type { Macro } from './macro';
import type { Piece, Site } from './mapped-text';

/** The text being expanded: a file's own, or a macro's body with its arguments. */
interface Scope {
  readonly source: Site['source'];
  readonly role: Piece['role'];
  readonly call?: Site;
  readonly macro?: Macro;
  readonly values?: readonly (readonly Piece[])[];
  readonly outer?: Scope;
}

export interface Surroundings {
  readonly macros: ReadonlyMap<string, Macro>;
  readonly plainCalls?: Map<string, string>;
  /** What `__FILE__` says of a file. */
  gamePathOf(path: string): string;
  report(site: Site, diagnostic: Diagnostic): void;
}

const [QUOTE, HASH, OPEN, CLOSE, COMMA] = [0x22, 0x23, 0x28, 0x29, 0x2c];
const PATH_MARK = /[\\/.]/;
const BUILT_IN = /^__(LINE|FILE|FILE_NAME|FILE_SHORT|COUNTER|COUNTER_RESET)__$/;

/**
 * Replaces macros as the game does, which is not as C does: an argument is expanded as it is read
 * and never again, and only `"` makes a string.
 */
export class Expander {
  counter = 0;
  #characters = 0;
  #pieces = 0;
  #depth = 0;
  /** Counts the faults and built-in macros, which depend on where a call stands. */
  #oneOffs = 0;

  constructor(
    private readonly around: Surroundings,
    private readonly isQuiet = false,
  ) {}

  expand({ source, start, end }: Site, out: Piece[]): void {
    this.#depth = 0;
    this.#expand({ source, role: 'text' }, start, end, out);
  }

  /** Expands a body that nothing calls, with `gap` for each argument. */
  expandBody(macro: Macro, gap: string, out: Piece[]): void {
    const { source, start, end, parameters } = macro;
    const values = parameters?.map(() => [madeUp(gap, macro)]);
    this.#depth = 0;
    this.#expand({ source, role: 'definition', call: macro, macro, values }, start, end, out);
  }

  /** Counts against the limits all text that is read or repeated, even if it yields nothing. */
  spend(characters: number, site: Site, pieces = 1): void {
    this.#characters += characters;
    this.#pieces += pieces;
    if (this.#characters <= LIMITS.textFileBytes && this.#pieces <= LIMITS.expandedPieces) return;
    const limit = `${formatSize(LIMITS.textFileBytes)}, or ${count(LIMITS.expandedPieces, 'piece')}`;
    throw tooLarge(site, `This expands past the limit of ${limit}.`);
  }

  #expand(scope: Scope, from: number, to: number, out: Piece[]): void {
    const { source, call } = scope;
    const { code } = source;
    this.spend(to - from, call ?? { source, start: from, end: to }, 0);
    let copied = from;
    for (let at = from; at < to;) {
      const next = code.charCodeAt(at);
      if (next === QUOTE) at = stringEnd(code, at, to);
      else if (next === HASH && scope.macro) {
        this.#copy(scope, copied, at, out);
        copied = at = this.#operator(scope, at, to, out);
      } else if (startsWord(next)) {
        const start = at;
        at = wordEnd(code, start, to);
        const word = code.slice(start, at);
        if (!this.#isReplaced(scope, word, at)) continue;
        this.#copy(scope, copied, start, out);
        copied = at = this.#replace(scope, word, start, to, out);
      } else at++;
    }
    this.#copy(scope, copied, to, out);
  }

  #copy({ source, role, call }: Scope, start: number, end: number, out: Piece[]): void {
    if (start === end) return;
    this.spend(0, call ?? { source, start, end });
    out.push({ text: source.code.slice(start, end), source, start, role, call });
  }

  #makeUp(text: string, call: Site, out: Piece[]): void {
    this.spend(text.length, call);
    out.push(madeUp(text, call));
  }

  /** `##` only ends a word, and `#` quotes the next one. Returns where the text goes on. */
  #operator(scope: Scope, at: number, to: number, out: Piece[]): number {
    const { code } = scope.source;
    const start = at + 1;
    if (start < to && code.charCodeAt(start) === HASH) return start + 1;
    if (start === to || !startsWord(code.charCodeAt(start))) return start;
    let end = wordEnd(code, start, to);
    const word = code.slice(start, end);
    const call = scope.call ?? { source: scope.source, start, end };
    this.#makeUp('"', call, out);
    if (this.#isReplaced(scope, word, end)) end = this.#replace(scope, word, start, to, out);
    else this.#copy(scope, start, end, out);
    this.#makeUp('"', call, out);
    return end;
  }

  #isReplaced(scope: Scope, word: string, end: number): boolean {
    if (scope.macro?.indexes?.has(word)) return true;
    const macro = this.around.macros.get(word);
    if (!macro) return word.startsWith('__') && BUILT_IN.test(word);
    for (let inner: Scope | undefined = scope; inner; inner = inner.outer)
      if (inner.macro === macro) return false;
    return !macro.parameters || scope.source.code.charCodeAt(end) === OPEN;
  }

  /** Writes what a word stands for, and returns where the text goes on. */
  #replace(scope: Scope, word: string, start: number, to: number, out: Piece[]): number {
    const { source } = scope;
    const nameEnd = start + word.length;
    const value = scope.values?.[scope.macro?.indexes?.get(word) ?? -1];
    if (value && scope.call) {
      for (const piece of value) {
        this.spend(piece.text.length, scope.call);
        out.push(piece);
      }
      return nameEnd;
    }

    const macro = this.around.macros.get(word);
    const cuts = macro?.parameters ? argumentCuts(source.code, nameEnd, to) : [nameEnd - 1];
    const site = { source, start, end: cuts ? (cuts.at(-1) ?? 0) + 1 : nameEnd };
    const call = scope.call ?? site;
    if (!macro) this.#makeUp(this.#builtIn(word, call), call, out);
    else if (cuts && !scope.call) this.#callOnce(scope, macro, cuts, call, out);
    else if (cuts) this.#call(scope, macro, cuts, call, out);
    else {
      this.#refuse(call, word, `The call of ${word} has no closing ")".`);
      this.#copy(scope, start, to, out);
      return to;
    }
    return site.end;
  }

  /** Most calls in a mod's scripts repeat, and yield only a variable's name. */
  #callOnce(scope: Scope, macro: Macro, cuts: readonly number[], call: Site, out: Piece[]): void {
    const { source, start, end } = call;
    const isInPath = PATH_MARK.test(source.code.slice(Math.max(0, start - 1), end + 1));
    const known = isInPath || this.isQuiet ? undefined : this.around.plainCalls;
    const [written, from, oneOffs] = [source.code.slice(start, end), out.length, this.#oneOffs];
    const remembered = known?.get(written);
    if (remembered === undefined) this.#call(scope, macro, cuts, call, out);
    else this.#makeUp(remembered, call, out);
    if (!known || remembered !== undefined || oneOffs !== this.#oneOffs) return;
    const text = out.slice(from).reduce((all, piece) => all + piece.text, '');
    if (!PATH_MARK.test(text)) known.set(written, text);
  }

  #call(scope: Scope, macro: Macro, cuts: readonly number[], call: Site, out: Piece[]): void {
    const { name, parameters = [] } = macro;
    this.spend(0, call);
    const isEmpty = cuts.length === 2 && cuts[0] === (cuts[1] ?? 0) - 1;
    const given = isEmpty && parameters.length === 0 ? 0 : cuts.length - 1;
    if (given !== parameters.length) {
      const counts = `takes ${count(parameters.length, 'argument')} and is given ${given}`;
      this.#refuse(call, name, `${name} ${counts}, so the game writes nothing in its place.`);
      return;
    }
    if (++this.#depth > LIMITS.depth)
      throw tooLarge(call, `Macros nest deeper than ${LIMITS.depth} levels.`);

    const caller = scope.call ? scope : { source: scope.source, role: 'argument' as const, call };
    const values = parameters.map((_, at) => {
      const value: Piece[] = [];
      this.#expand(caller, (cuts[at] ?? 0) + 1, cuts[at + 1] ?? 0, value);
      return value;
    });
    if (!scope.call && values.some((value) => value.some(hasGuardedComma))) {
      const message = `An argument of ${name} has a comma inside quotes or parentheses. It is kept here, but the game drops it.`;
      this.#report(call, { code: 'guarded-comma', severity: 'info', message });
    }
    const body: Scope = {
      source: macro.source,
      role: 'definition',
      call,
      macro,
      values,
      outer: scope,
    };
    this.#expand(body, macro.start, macro.end, out);
    this.#depth--;
  }

  #builtIn(word: string, call: Site): string {
    this.#oneOffs++;
    const { source, start } = call;
    const gamePath = () => this.around.gamePathOf(source.path);
    const fileName = source.path.slice(source.path.lastIndexOf('/') + 1);
    switch (word) {
      case '__LINE__':
        return String(source.positionOf(source.spanOf({ start, end: start }).start).line);
      case '__FILE__':
        return `"${gamePath()}"`;
      case '__FILE_NAME__':
        return `"${fileName}"`;
      case '__FILE_SHORT__':
        return `"${fileName.replace(/\.[^.]*$/, '')}"`;
      case '__COUNTER__':
        return String(this.counter++);
      default:
        this.counter = 0;
        return '';
    }
  }

  #refuse(call: Site, target: string, message: string): void {
    this.#report(call, { code: 'macro-arguments', severity: 'error', message, target });
  }

  #report(call: Site, diagnostic: Diagnostic): void {
    this.#oneOffs++;
    if (!this.isQuiet) this.around.report(call, diagnostic);
  }
}

export function madeUp(text: string, call?: Site): Piece {
  return { text, source: undefined, start: 0, role: 'definition', call };
}

export function tooLarge(site: Site, message: string): ProblemError {
  const span = site.source.spanOf(site);
  return ProblemError.from(
    site.source.locate({ code: 'too-large', severity: 'error', message, span }),
  );
}

function hasGuardedComma({ role, text }: Piece): boolean {
  return role === 'argument' && text.includes(',');
}

/** The offsets of a call's `(`, its commas and its `)`. Undefined if it is never closed. */
function argumentCuts(code: string, open: number, to: number): number[] | undefined {
  const cuts = [open];
  for (let at = open + 1, depth = 1; at < to; at++) {
    const next = code.charCodeAt(at);
    if (next === QUOTE) at = stringEnd(code, at, to) - 1;
    else if (next === OPEN) depth++;
    else if (next === COMMA && depth === 1) cuts.push(at);
    else if (next === CLOSE && --depth === 0) {
      cuts.push(at);
      return cuts;
    }
  }
  return undefined;
}

function stringEnd(code: string, open: number, to: number): number {
  const close = code.slice(open + 1, to).indexOf('"');
  return close < 0 ? to : open + close + 2;
}

function startsWord(character: number): boolean {
  const lower = character | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || character === 0x5f;
}

function wordEnd(code: string, start: number, to: number): number {
  let at = start + 1;
  for (
    let next;
    at < to && (startsWord((next = code.charCodeAt(at))) || (next >= 0x30 && next <= 0x39));
  )
    at++;
  return at;
}
