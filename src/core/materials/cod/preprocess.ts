import { LIMITS } from '../../base/limits';
import { type Problem, ProblemError, type Severity, toProblem } from '../../base/problem';
import type { ProblemCode } from '../../base/problem-codes';
import { formatSize } from '../../base/wording';
import { yieldToEvents } from '../../base/work';
import { nameOf } from '../../files/path';
import { ExpressionReader, isSyntaxError } from './expression';
import type { Sources } from './sources';
import { type Place, textOf, type Token, tokenize } from './tokens';
import { type ImageSizes, isSymbolic, type Value } from './values';

/** What handling a token is charged beyond its text, so that expanding to nothing is not free. */
const TOKEN_COST = 16;

interface Conditional {
  readonly place: Place;
  /** `waiting` for a branch to hold, `taking` one, or `done` with all that remain. */
  state: 'waiting' | 'taking' | 'done';
  /** The whole of it lies in a skipped branch. */
  readonly isSkipped: boolean;
  hasElse: boolean;
}

/** The `#if`s that are open in one file. A condition is evaluated only when it decides something. */
class Conditionals {
  readonly #open: Conditional[] = [];

  get isTaking(): boolean {
    return (this.#open.at(-1)?.state ?? 'taking') === 'taking';
  }

  /** Whether the innermost `#if` itself is read, whichever of its branches is taken. */
  get isReached(): boolean {
    return !this.#open.at(-1)?.isSkipped;
  }

  begin(place: Place, holds: () => boolean): void {
    const isSkipped = !this.isTaking;
    const state = isSkipped ? 'done' : holds() ? 'taking' : 'waiting';
    this.#open.push({ place, state, isSkipped, hasElse: false });
  }

  branch(directive: 'elif' | 'else', place: Place, holds: () => boolean): void {
    const current = this.#innermost(directive, place);
    if (current.hasElse) throw new ProblemError('syntax', `#${directive} follows #else.`, place);
    current.hasElse = directive === 'else';
    if (current.state !== 'waiting') current.state = 'done';
    else if (holds()) current.state = 'taking';
  }

  end(place: Place): void {
    this.#innermost('endif', place);
    this.#open.pop();
  }

  assertClosed(): void {
    const [unclosed] = this.#open;
    if (unclosed) throw new ProblemError('syntax', 'This #if has no #endif.', unclosed.place);
  }

  #innermost(directive: string, place: Place): Conditional {
    const current = this.#open.at(-1);
    if (!current) throw new ProblemError('syntax', `#${directive} has no #if before it.`, place);
    return current;
  }
}

export interface Inputs {
  readonly sources: Sources;
  /** By name in lower case. */
  readonly fields: ReadonlyMap<string, string>;
  readonly sizeOf: ImageSizes;
  readonly signal?: AbortSignal;
}

const DIRECTIVE = /^\s*#\s*(\w*)\s*(.*)$/s;
const OPENS = new Set(['if', 'ifdef', 'ifndef']);
const FOLLOWS = new Set(['elif', 'else', 'endif']);
/** In characters, for the budget: even a blank line takes time. */
const LINE_COST = 80;

/** Runs a template's directives and fills in its fields. One instance serves one run. */
export class Preprocessor {
  /** The lines that remain. */
  readonly output: Token[][] = [];
  /** In lower case. */
  readonly fieldsRead = new Set<string>();
  readonly #problems = new Map<string, Problem>();
  readonly #budget = new Budget();
  readonly #macros = new Map<string, Token[]>();

  constructor(private readonly inputs: Inputs) {}

  get problems(): Problem[] {
    return [...this.#problems.values()];
  }

  /** False if a fault stopped it before the end. */
  async run(path: string): Promise<boolean> {
    this.#define('TARGET_PLATFORM "pc"', { file: path, line: 1 });
    try {
      await this.#file(path, []);
      return true;
    } catch (error) {
      this.#add(toProblem(error, path));
      return false;
    }
  }

  async #file(file: string, chain: readonly string[]): Promise<void> {
    const { lines, reached } = await this.inputs.sources.open(file);
    const conditionals = new Conditionals();
    const culprit = `"${nameOf(file)}"`;
    await yieldToEvents(this.inputs.signal);
    for (const [index, text] of lines.entries()) {
      const place = { file, line: index + 1 };
      this.#budget.spend(text.length + LINE_COST, culprit, place);
      const [, directive, rest = ''] = DIRECTIVE.exec(text) ?? [];
      const isBranching = FOLLOWS.has(directive ?? '');
      if (isBranching ? conditionals.isReached : conditionals.isTaking) reached.add(place.line);

      const holds = () => this.#holds(directive ?? '', rest, place);
      if (directive === 'endif') conditionals.end(place);
      else if (directive === 'elif' || directive === 'else')
        conditionals.branch(directive, place, holds);
      else if (OPENS.has(directive ?? '')) conditionals.begin(place, holds);
      else if (!conditionals.isTaking) continue;
      else if (directive === undefined) this.output.push(this.#expand(text, place));
      else if (directive === 'include') await this.#include(rest, place, [...chain, file]);
      else this.#obey(directive, rest, place);
    }
    conditionals.assertClosed();
  }

  async #include(rest: string, place: Place, chain: readonly string[]): Promise<void> {
    const target = this.#attempt(place, () => this.#evaluate(rest, place));
    if (typeof target !== 'string') {
      throw new ProblemError('syntax', '#include needs the name of a file, in quotes.', place);
    }
    await this.#file(await this.inputs.sources.locate(target, place, chain), chain);
  }

  #obey(directive: string, rest: string, place: Place): void {
    if (directive === 'define') this.#define(rest, place);
    else if (directive === 'undef') this.#macros.delete(this.#nameIn(rest, place));
    else if (directive === 'error') {
      const words = this.#tokenize(rest, place).map(({ text, value }) => value ?? text);
      this.#report('template-error', 'error', words.join('').trim() || '#error', place);
    } else this.#report('syntax', 'error', `There is no directive #${directive}.`, place);
  }

  #define(rest: string, place: Place): void {
    const [first, ...body] = this.#tokenize(rest.trimEnd(), place);
    if (first?.kind !== 'name' || body[0]?.text === '(') {
      this.#report('syntax', 'error', '#define needs a name, without parameters.', place);
      return;
    }
    const name = first.text;
    if (this.#macros.has(name)) {
      this.#report('macro-redefined', 'warning', `The macro ${name} is defined again.`, place);
    }
    this.#macros.set(name, body[0]?.kind === 'space' ? body.slice(1) : body);
  }

  #holds(directive: string, rest: string, place: Place): boolean {
    if (directive === 'else') return true;
    if (directive === 'ifdef' || directive === 'ifndef') {
      return this.#macros.has(this.#nameIn(rest, place)) === (directive === 'ifdef');
    }
    const value = this.#attempt(place, () => this.#evaluate(rest, place)) ?? false;
    if (!isSymbolic(value)) return Boolean(value);
    this.#report('bad-condition', 'error', `The condition ${value.text} has no value.`, place);
    return false;
  }

  #nameIn(text: string, place: Place): string {
    return textOf(this.#tokenize(text, place)).trim();
  }

  #evaluate(text: string, place: Place): Value {
    const unknown = ({ kind, text: name }: Token) => {
      const message = `${name} is not defined, so it counts as 0.`;
      if (kind === 'name') this.#report('undefined-macro', 'warning', message, place);
      return 0;
    };
    const scope = { sizeOf: this.inputs.sizeOf, unknown };
    const reader = new ExpressionReader(this.#expand(text, place), scope, place);
    const value = reader.expression();
    return reader.peek() ? reader.fail('the end of the line') : value;
  }

  #expand(text: string, place: Place): Token[] {
    return expandMacros(this.#tokenize(text, place), this.#macros, this.#budget);
  }

  #tokenize(text: string, place: Place): Token[] {
    return tokenize(text, place, (name) => {
      const key = name.toLowerCase();
      const value = this.inputs.fields.get(key);
      if (value === undefined && !this.fieldsRead.has(key)) {
        const message = `The material has no field "${name}", so it counts as empty.`;
        this.#add({ code: 'missing-field', severity: 'warning', message, target: name, ...place });
      }
      this.fieldsRead.add(key);
      this.#budget.spend(value?.length ?? 0, `the field ${name}`, place);
      return value ?? '';
    });
  }

  /** A syntax error costs only its own line. */
  #attempt<T>({ file }: Place, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!isSyntaxError(error)) throw error;
      this.#add(toProblem(error, file));
      return undefined;
    }
  }

  #report(code: ProblemCode, severity: Severity, message: string, place: Place): void {
    this.#add({ code, severity, message, ...place });
  }

  /** A file that is included twice has its problems once. */
  #add(problem: Problem): void {
    this.#problems.set(JSON.stringify([problem.file, problem.line, problem.message]), problem);
  }
}

/** Stops templates whose macros or includes multiply. */
class Budget {
  #left = LIMITS.templateOutputBytes;

  spend(characters: number, culprit: string, place: Place): void {
    this.#left -= characters + TOKEN_COST;
    if (this.#left >= 0) return;
    const message = `Expanding ${culprit} takes the template past the limit of ${formatSize(LIMITS.templateOutputBytes)}.`;
    throw new ProblemError('too-large', message, place);
  }
}

/** Replaces each macro's name with its body, and so on within that. */
function expandMacros(
  tokens: readonly Token[],
  macros: ReadonlyMap<string, readonly Token[]>,
  budget: Budget,
): Token[] {
  const expanded: Token[] = [];
  const open: string[] = [];
  const add = (token: Token, place: Place) => {
    if (open.length > 0) budget.spend(token.text.length, `the macro ${open[0]}`, place);
    const body = token.kind === 'name' ? macros.get(token.text) : undefined;
    if (!body) return void expanded.push({ ...token, place });
    assertCanOpen(token.text, open, place);
    open.push(token.text);
    for (const inner of body) add(inner, place);
    open.pop();
  };
  for (const token of tokens) add(token, token.place);
  return expanded;
}

function assertCanOpen(name: string, open: readonly string[], place: Place): void {
  if (open.includes(name)) {
    const loop = [...open.slice(open.indexOf(name)), name].join(' → ');
    const message = `The macro ${name} expands to itself: ${loop}.`;
    throw new ProblemError('macro-loop', message, { ...place, target: name });
  }
  if (open.length >= LIMITS.depth) {
    const message = `The macro ${open[0]} nests more than ${LIMITS.depth} macros deep.`;
    throw new ProblemError('too-large', message, place);
  }
}
