import { append, getOrCreate } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import { type Diagnostic, type Problem, toProblem } from '../../base/problem';
import { judge } from './condition';
import { Expander, madeUp, tooLarge } from './expander';
import type { Expansion, Host, Include } from './expansion';
import { bodyOf, definedBy, type Macro } from './macro';
import { MappedText, type Piece, type Site } from './mapped-text';
import type { Source, Statement } from './source';

/** What stands for an argument in a definition that is read without a call. */
const GAP = '%1';
const [LINE_END, SEPARATOR] = [madeUp('\n'), madeUp('\n;')];
/** An include costs as much as this many pieces, so that headers which multiply end soon. */
const INCLUDE_COST = 50;
const MOST_PROBLEMS = 200;
const INCLUDED = /^(?:"([^"]*)"|<([^>]*)>)/;

/** An `#if` that is open. */
interface Branch {
  readonly site: Site;
  readonly isReached: boolean;
  holds: boolean;
}

/**
 * Runs the game's preprocessor over a config or a script. It never throws: a fault becomes a
 * problem at its source line.
 */
export function preprocess(source: Source, host: Host): Promise<Expansion> {
  return new Preprocessor(host, true).run(source);
}

class Preprocessor {
  macros: ReadonlyMap<string, Macro>;
  /** The same as `macros`, once this run has changed them. Until then they are shared. */
  #own: Map<string, Macro> | undefined;
  readonly #expander = new Expander(this);
  readonly #code: Piece[] = [];
  readonly #skipped: Piece[] = [];
  readonly #definitions: Macro[] = [];
  readonly #includes: Include[] = [];
  readonly #problems: Problem[] = [];
  readonly #open: Source[] = [];
  readonly #seen = new Set<Source>();
  #prelude: Expansion | undefined;
  #isComplete = true;
  #isQuiet = false;

  constructor(
    private readonly host: Host,
    private readonly sharesPrelude: boolean,
  ) {
    this.macros = host.predefined ?? new Map();
  }

  async run(source: Source): Promise<Expansion> {
    const definitions: Piece[] = [];
    let failed = false;
    try {
      await this.#read(source);
    } catch (error) {
      this.#problems.push(toProblem(error, source.path));
      this.#code.length = this.#skipped.length = this.#definitions.length = 0;
      failed = true;
    }
    for (const macro of this.#definitions)
      this.#aside(definitions, () => this.#expander.expandBody(macro, GAP, definitions));
    const codeEnd = lengthOf(this.#code);
    return {
      source,
      mapped: new MappedText(this.#code.concat(this.#skipped, definitions)),
      code: this.#code,
      codeEnd,
      skippedEnd: codeEnd + lengthOf(this.#skipped),
      prelude: this.#prelude,
      macros: this.macros,
      counter: this.#expander.counter,
      includes: this.#includes,
      problems: this.#problems,
      outcome: failed ? 'failed' : this.#isComplete ? 'complete' : 'lacks-header',
    };
  }

  gamePathOf(path: string): string {
    return this.host.gamePathOf(path);
  }

  report(site: Site, diagnostic: Diagnostic): void {
    if (this.#isQuiet || this.#problems.length >= MOST_PROBLEMS) return;
    this.#problems.push(site.source.locate({ ...diagnostic, span: site.source.spanOf(site) }));
  }

  async #read(source: Source): Promise<void> {
    const isNew = !this.#seen.has(source);
    if (isNew)
      append(
        this.#problems,
        source.diagnostics.map((each) => source.locate(each)),
      );
    this.#seen.add(source);
    this.#open.push(source);
    const branches: Branch[] = [];
    for (const statement of source.statements) {
      const { directive, start, end } = statement;
      const site = { source, start, end };
      const isActive = branches.every(({ holds }) => holds);
      if (directive === undefined) {
        if (isActive) this.#expander.expand(site, this.#code);
        else if (isNew)
          this.#aside(this.#skipped, () => this.#expander.expand(site, this.#skipped));
        continue;
      }
      const rest = source.code.slice(statement.rest, end);
      if (directive === 'include') await this.#include(site, statement, rest, isActive);
      else if (directive === 'define') this.#define(site, statement, isActive, isNew);
      else if (/^if(n?def)?$/.test(directive)) {
        if (branches.length === LIMITS.depth)
          throw tooLarge(site, `Conditions nest deeper than ${LIMITS.depth} levels.`);
        const holds = isActive && this.#holds(site, statement, rest);
        branches.push({ site, isReached: isActive, holds });
      } else if (directive === 'else' || directive === 'endif') {
        const branch = directive === 'else' ? branches.at(-1) : branches.pop();
        if (branch) branch.holds = branch.isReached && !branch.holds;
        else this.#refuse(site, `This #${directive} has no #if before it.`);
      } else if (!isActive || directive === 'pragma' || directive === 'line') continue;
      else if (directive === 'undef') this.#writable().delete(firstWord(rest));
      else this.#refuse(site, `The game's preprocessor has no #${directive}.`);
    }
    for (const { site } of branches) this.#refuse(site, 'This condition has no #endif.');
    this.#open.pop();
  }

  #holds(site: Site, { directive, rest: start }: Statement, rest: string): boolean {
    if (directive !== 'if') return this.macros.has(firstWord(rest)) === (directive === 'ifdef');
    const pieces: Piece[] = [];
    this.#expander.expand({ ...site, start }, pieces);
    const { holds, diagnostic } = judge(new MappedText(pieces).text);
    // A header that was not found may define the name.
    if (diagnostic && (this.#isComplete || diagnostic.code !== 'undefined-macro'))
      this.report(site, diagnostic);
    return holds;
  }

  #define(site: Site, statement: Statement, isActive: boolean, isNew: boolean): void {
    const macro = definedBy(site.source, statement);
    if (!macro) {
      if (isActive) this.#refuse(site, '#define needs a name.');
      return;
    }
    if (isNew && /[\\/]|\.[a-z]\w\w/i.test(bodyOf(macro))) this.#definitions.push(macro);
    if (!isActive) return;
    const old = this.macros.get(macro.name);
    if (old?.source.path && bodyOf(old).trim() !== bodyOf(macro).trim()) {
      const message = `${macro.name} replaces another definition, in ${old.source.path}.`;
      this.report(site, { code: 'macro-redefined', severity: 'info', message, target: macro.name });
    }
    this.#writable().set(macro.name, macro);
  }

  async #include(site: Site, statement: Statement, rest: string, isActive: boolean) {
    const [, quoted, name = quoted] = INCLUDED.exec(rest) ?? [];
    if (name === undefined) {
      if (isActive) this.#refuse(site, '#include needs a path in quotes, and takes no macro.');
      this.#isComplete &&= !isActive;
      return;
    }
    const { source } = site;
    const span = source.spanOf({
      start: statement.rest + 1,
      end: statement.rest + 1 + name.length,
    });
    const path = this.host.find(name, source.path);
    this.#includes.push({
      name,
      source,
      span,
      path,
      isRead: isActive && this.host.read !== undefined,
    });
    if (!isActive || !this.host.read) return;
    const header = await (path === undefined ? undefined : this.host.read(path))?.catch(
      (error: unknown) => {
        const { code, message } = toProblem(error, name);
        this.report(site, {
          code,
          severity: 'error',
          message: `Cannot include "${name}". ${message}`,
        });
      },
    );
    if (!header) this.#standIn();
    else if (this.#isCycle(header)) {
      const cycle = [...this.#open.slice(this.#open.indexOf(header)), header];
      const message = `These files include each other without end: ${cycle.map((each) => each.path).join(' → ')}.`;
      this.report(site, { code: 'include-cycle', severity: 'error', message, target: name });
      this.#isComplete = false;
    } else if (!(await this.#takePrelude(header))) {
      if (this.#open.length > LIMITS.depth)
        throw tooLarge(site, `Includes nest deeper than ${LIMITS.depth} levels.`);
      this.#expander.spend(0, site, INCLUDE_COST + header.statements.length);
      await this.#read(header);
    }
    if (this.#code.at(-1) !== LINE_END) this.#code.push(LINE_END);
  }

  /** A header behind an include guard may be entered a second time, since it then skips itself. */
  #isCycle(header: Source): boolean {
    const entered = this.#open.filter(({ path }) => path === header.path).length;
    const first = header.statements.find(({ directive }) => directive !== undefined);
    return entered > (first?.directive === 'ifndef' ? 1 : 0);
  }

  /** A header that comes first means the same to every file, so it is run once. */
  async #takePrelude(header: Source): Promise<boolean> {
    const isFirst = this.#includes.length === 1 && !this.#own && this.#expander.counter === 0;
    const { preludes } = this.host;
    if (!this.sharesPrelude || !preludes || !isFirst) return false;
    const run = () => new Preprocessor(this.host, false).run(header);
    const prelude = await getOrCreate(preludes, header, run);
    append(this.#code, prelude.code);
    this.#expander.counter = prelude.counter;
    this.#prelude = prelude;
    this.macros = prelude.macros;
    this.#isComplete = prelude.outcome === 'complete';
    return true;
  }

  #standIn(): void {
    this.#isComplete = false;
    for (const [name, macro] of this.host.standIns ?? [])
      if (!this.macros.has(name)) this.#writable().set(name, macro);
  }

  /** Expands text that the game does not read. Its faults are nobody's, and it leaves no trace. */
  #aside(out: Piece[], expand: () => void): void {
    const [{ counter }, { length }] = [this.#expander, out];
    this.#isQuiet = true;
    try {
      out.push(SEPARATOR);
      expand();
    } catch {
      out.length = length;
    }
    this.#isQuiet = false;
    this.#expander.counter = counter;
  }

  #writable(): Map<string, Macro> {
    return (this.macros = this.#own ??= new Map(this.macros));
  }

  #refuse(site: Site, message: string): void {
    this.report(site, { code: 'syntax', severity: 'error', message });
  }
}

function firstWord(text: string): string {
  return /^\w*/.exec(text)?.[0] ?? '';
}

function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((length, { text }) => length + text.length, 0);
}
