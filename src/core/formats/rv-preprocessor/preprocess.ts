import { append, getOrCreate } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import { type Diagnostic, type Problem, toProblem } from '../../base/problem';
import { Branches, evaluateCondition, gameOnlyNote, isCondition } from './condition';
import { Expander, madeUp, tooLarge } from './expander';
import type { Expansion, Host, Include } from './expansion';
import { bodyOf, definedBy, type Macro } from './macro';
import { MappedText, type Piece, type Site } from './mapped-text';
import { MAX_PROBLEMS, type Source, type Statement } from './source';

/** What stands for an argument in a definition that is read without a call. */
const GAP = '%1';
const [LINE_END, SEPARATOR] = [madeUp('\n'), madeUp('\n;')];
/** An include costs as much as this many pieces, so that headers which multiply end soon. */
const INCLUDE_COST = 50;
const INCLUDED = /^(?:"([^"]*)"|<([^>]*)>)/;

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
  /** For text that the game does not read. Its faults are nobody's, and its limits are its own. */
  readonly #asides = new Expander(this, true);
  readonly #code: Piece[] = [];
  readonly #skipped: Piece[] = [];
  readonly #definitions: Macro[] = [];
  readonly #includes: Include[] = [];
  readonly #problems: Problem[] = [];
  /** The files being read, with the number of macros there were as each was entered. */
  readonly #open: { source: Source; macros: number }[] = [];
  readonly #seen = new Set<string>();
  #prelude: Expansion | undefined;
  #isComplete = true;
  #hasFailed = false;

  constructor(
    private readonly host: Host,
    private readonly sharesPrelude: boolean,
  ) {
    this.macros = host.predefined ?? new Map();
  }

  async run(source: Source): Promise<Expansion> {
    const definitions: Piece[] = [];
    try {
      await this.#read(source);
    } catch (error) {
      this.#problems.push(toProblem(error, source.path));
      this.#hasFailed = true;
    }
    if (this.#hasFailed) this.#code.length = this.#skipped.length = this.#definitions.length = 0;
    for (const macro of this.#definitions)
      this.#aside(definitions, () => this.#asides.expandBody(macro, GAP, definitions));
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
      outcome: this.#hasFailed ? 'failed' : this.#isComplete ? 'complete' : 'lacks-header',
    };
  }

  /** Only while the macros are shared, and so do not change. */
  get plainCalls(): Map<string, string> | undefined {
    const { plainCalls } = this.host;
    return plainCalls && !this.#own
      ? getOrCreate(plainCalls, this.macros, () => new Map())
      : undefined;
  }

  gamePathOf(path: string): string {
    return this.host.gamePathOf(path);
  }

  report(site: Site, diagnostic: Diagnostic): void {
    if (this.#problems.length >= MAX_PROBLEMS) return;
    this.#problems.push(site.source.locate({ ...diagnostic, span: site.source.spanOf(site) }));
  }

  async #read(source: Source): Promise<void> {
    const isNew = !this.#seen.has(source.path);
    if (isNew)
      append(
        this.#problems,
        source.diagnostics.map((each) => source.locate(each)),
      );
    this.#seen.add(source.path);
    this.#open.push({ source, macros: this.macros.size });
    const branches = new Branches((site, message) => this.#refuse(site, message));
    for (const statement of source.statements) {
      if (this.#hasFailed) return;
      const { directive, start, end } = statement;
      const site = { source, start, end };
      const { isActive } = branches;
      if (directive === undefined) {
        if (isActive) this.#expander.expand(site, this.#code);
        else if (isNew) this.#aside(this.#skipped, () => this.#asides.expand(site, this.#skipped));
        continue;
      }
      const rest = source.code.slice(statement.rest, end);
      if (directive === 'include') await this.#include(site, statement, rest, isActive);
      else if (directive === 'define') this.#define(site, statement, isActive, isNew);
      else if (isCondition(statement))
        branches.open(site, isActive && this.#holds(site, statement, rest));
      else if (/^(else|elif|endif)$/.test(directive)) branches.switchBranch(site, directive);
      else if (!isActive || directive === 'pragma' || directive === 'line') continue;
      else if (directive === 'undef') this.#writable().delete(firstWord(rest));
      else this.#refuse(site, `The game's preprocessor has no #${directive}.`);
    }
    if (!this.#hasFailed) branches.end();
    this.#open.pop();
  }

  #holds(site: Site, { directive = '', rest: start }: Statement, rest: string): boolean {
    if (directive !== 'if') {
      const name = firstWord(rest);
      const note = this.macros.has(name) ? undefined : gameOnlyNote(name);
      if (note) this.report(site, note);
      if (name === '') this.#refuse(site, `#${directive} needs a name.`);
      return this.macros.has(name) === (directive === 'ifdef');
    }
    const pieces: Piece[] = [];
    this.#expander.expand({ ...site, start }, pieces);
    const { holds, diagnostic } = evaluateCondition(new MappedText(pieces).text);
    // A header that was not found may define the name.
    if (diagnostic && (this.#isComplete || diagnostic.code !== 'undefined-macro'))
      this.report(site, diagnostic);
    return holds;
  }

  #define(site: Site, statement: Statement, isActive: boolean, isNew: boolean): void {
    const macro = definedBy(site.source, statement);
    if (!macro) {
      if (isActive) this.#refuse(site, '#define needs a name, and a ")" after any parameters.');
      return;
    }
    if (isNew && /[\\/]|\.[a-z]\w\w/i.test(bodyOf(macro))) this.#definitions.push(macro);
    if (!isActive) return;
    const old = this.macros.get(macro.name);
    if (old !== macro && old?.source.path && bodyOf(old).trim() !== bodyOf(macro).trim()) {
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
    const cycle = header && this.#cycleTo(header);
    if (!header) this.#standIn();
    else if (cycle) {
      const message = `These files include each other without end: ${cycle.join(' → ')}.`;
      this.report(site, { code: 'include-cycle', severity: 'error', message, target: name });
      this.#isComplete = false;
    } else if (!(await this.#takePrelude(header, source))) {
      if (this.#open.length > LIMITS.depth)
        throw tooLarge(site, `Includes nest deeper than ${LIMITS.depth} levels.`);
      this.#expander.spend(0, site, INCLUDE_COST + header.statements.length);
      await this.#read(header);
    }
    if (this.#code.at(-1) !== LINE_END) this.#code.push(LINE_END);
  }

  /** An open header may be entered again while new macros could make a guard end the round. */
  #cycleTo({ path }: Source): string[] | undefined {
    const last = this.#open.findLastIndex(({ source }) => source.path === path);
    if (last < 0) return undefined;
    const round = this.#open.slice(last);
    const mayEnd =
      this.macros.size > (round[0]?.macros ?? 0) &&
      round.some(({ source }) => source.statements.some(isCondition));
    return mayEnd ? undefined : [...round.map(({ source }) => source.path), path];
  }

  /** A header that comes first means the same to every file, so it is run once. */
  async #takePrelude(header: Source, from: Source): Promise<boolean> {
    const isFirst =
      this.#includes.length === 1 && !this.#own && this.#isComplete && this.#expander.counter === 0;
    const { preludes } = this.host;
    if (!this.sharesPrelude || !preludes || !isFirst) return false;
    const run = () => new Preprocessor(this.host, false).run(header);
    const prelude = await getOrCreate(preludes, header, run);
    const read = prelude.includes.flatMap(({ path, isRead }) => (isRead && path) || []);
    if (header.path === from.path || read.includes(from.path)) return false;
    for (const path of [header.path, ...read]) this.#seen.add(path);
    append(this.#code, prelude.code);
    this.#expander.counter = prelude.counter;
    this.#prelude = prelude;
    this.macros = prelude.macros;
    this.#isComplete = prelude.outcome === 'complete';
    this.#hasFailed = prelude.outcome === 'failed';
    return true;
  }

  #standIn(): void {
    this.#isComplete = false;
    for (const [name, macro] of this.host.standIns ?? [])
      if (!this.macros.has(name)) this.#writable().set(name, macro);
  }

  #aside(out: Piece[], expand: () => void): void {
    const { length } = out;
    this.#asides.counter = this.#expander.counter;
    try {
      out.push(SEPARATOR);
      expand();
    } catch {
      out.length = length;
    }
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
