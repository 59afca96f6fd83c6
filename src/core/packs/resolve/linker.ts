import { getOrCreate } from '../../base/collections';
import { type Diagnostic, type Problem, toProblem } from '../../base/problem';
import { foldName, nameOf } from '../../files/path';
import { locate } from '../../formats/text/lines';
import { isRemote } from '../../formats/url';
import type { Name, Redirect } from '../document';
import type { PackContext, ParsedPack } from '../reader';
import {
  bareNameKey,
  candidatesOf,
  caseMismatch,
  fileNameIn,
  findFolder,
  findPath,
  type FoundPath,
  isBareName,
  likeliestFirst,
  missingFile,
  outsideOpenedFolder,
  outsideProject,
} from './find-path';
import type { Link, LinkRole } from './resolved';

/** Collects what is wrong with the names in packs. Each name keeps only its latest diagnostic. */
export class PackDiagnostics<P extends ParsedPack> {
  readonly #byPack = new Map<P, Map<Name, Diagnostic>>();

  add(pack: P, name: Name, diagnostic: Diagnostic): void {
    const found = getOrCreate(this.#byPack, pack, () => new Map());
    found.set(name, { span: name.span, target: name.text, ...diagnostic });
  }

  has(pack: P, name: Name): boolean {
    return this.#byPack.get(pack)?.has(name) ?? false;
  }

  /** With the pack's own problems, in the order of their lines. */
  problemsIn(pack: P): Problem[] {
    const found = locate(pack.path, pack.source.text, [
      ...(this.#byPack.get(pack)?.values() ?? []),
    ]);
    return [...pack.problems, ...found].sort(
      (a, b) => (a.span?.start ?? -1) - (b.span?.start ?? -1),
    );
  }
}

interface Rule<P> extends Redirect {
  readonly pack: P;
}

/** Looks up the paths in packs, follows redirects, and reports the paths that lead nowhere. */
export class Linker<P extends ParsedPack> {
  readonly links = new Map<Name, Link<P>>();
  /** By the folded path of the redirected file. */
  readonly #rules = new Map<string, Rule<P>>();
  /** Where each rule leads in the end. */
  readonly #ends = new Map<Rule<P>, string | undefined>();

  constructor(
    private readonly project: PackContext,
    private readonly diagnostics: PackDiagnostics<P>,
  ) {}

  /** Takes a pack's redirects, except where an earlier one has redirected the same file. */
  async addRedirects(pack: P): Promise<void> {
    for (const redirect of pack.document.redirects) await this.#addRule({ ...redirect, pack });
  }

  /** Starts over with all packs, the strongest first, and follows each redirect to its end. */
  async resolveRedirects(packs: Iterable<P>): Promise<void> {
    this.#rules.clear();
    this.#ends.clear();
    for (const pack of packs) await this.addRedirects(pack);
    for (const rule of new Set(this.#rules.values())) await this.#endOf(rule);
  }

  redirect(path: string): string {
    const rule = this.#ruleFor(path);
    return (rule && this.#ends.get(rule)) ?? path;
  }

  async link(pack: P, name: Name, role: LinkRole): Promise<Link<P>> {
    const known = this.links.get(name);
    if (known) return known;
    const folder = pack.dialect.rules.namesFolders && (await findFolder(this.project, pack, name));
    if (folder) return this.#remember({ pack, name, role, named: folder.path, ...folder });
    const { found, rule } = await this.#lookUp(pack, name, role);
    const path = rule ? await this.#endOf(rule) : found?.path;
    return this.#remember({ pack, name, role, named: found?.path, base: found?.base, path });
  }

  #remember(link: Link<P>): Link<P> {
    this.links.set(link.name, link);
    return link;
  }

  #ruleFor(path: string): Rule<P> | undefined {
    return this.#rules.size === 0 ? undefined : this.#rules.get(foldName(path));
  }

  /** Registers a redirect. If its file is absent, as in an export, each path it could mean counts. */
  async #addRule(rule: Rule<P>): Promise<void> {
    const { pack, from } = rule;
    const match = await this.#find(pack, from, 'redirected');
    // A search for the name may come upon nothing but the file that takes its place.
    const isTarget =
      match &&
      match.base === undefined &&
      match.path === (await findPath(this.project, pack, rule.to.text))?.path;
    const found = isTarget ? undefined : match;
    const readings = found ? [found] : await likeliestFirst(this.project, pack, from.text);
    const keys = readings.map(({ path }) => foldName(path));
    const isAnywhere = !found && isBareName(from.text);
    if (isAnywhere) keys.push(bareNameKey(from.text));
    const meant = isAnywhere ? undefined : readings[0];
    for (const key of keys) if (!this.#rules.has(key)) this.#rules.set(key, rule);
    this.#remember({
      pack,
      name: from,
      role: 'redirected',
      named: meant?.path,
      base: meant?.base,
      path: found?.path,
    });
  }

  async #endOf(first: Rule<P>): Promise<string | undefined> {
    const chain = new Set<Rule<P>>();
    let rule: Rule<P> | undefined = first;
    let end: string | undefined;
    const steps: Link<P>[] = [];
    while (rule && !this.#ends.has(rule) && !chain.has(rule)) {
      chain.add(rule);
      const next = await this.#lookUp(rule.pack, rule.to, 'redirect');
      steps.push({
        pack: rule.pack,
        name: rule.to,
        role: 'redirect',
        named: next.found?.path,
        base: next.found?.base,
      });
      end = next.found?.path;
      rule = next.rule;
    }
    if (rule) end = this.#ends.get(rule);
    if (rule && chain.has(rule)) {
      const loop = [...chain, rule].slice([...chain].indexOf(rule)).map(({ from }) => from.text);
      const message = `These redirects form a loop: ${loop.join(' → ')}.`;
      this.diagnostics.add(rule.pack, rule.from, {
        code: 'redirect-cycle',
        severity: 'error',
        message,
      });
    }
    for (const followed of chain) this.#ends.set(followed, end);
    for (const step of steps) this.#remember({ ...step, path: end });
    return end;
  }

  async #lookUp(
    pack: P,
    name: Name,
    role: LinkRole,
  ): Promise<{ found?: FoundPath; rule?: Rule<P> }> {
    if (isRemote(name.text)) return {};
    const found = await this.#find(pack, name, role);
    if (found) return { found, rule: this.#ruleFor(found.path) };
    if (this.diagnostics.has(pack, name)) return {};
    for (const candidate of await likeliestFirst(this.project, pack, name.text)) {
      const rule = this.#ruleFor(candidate.path) ?? this.#rules.get(bareNameKey(name.text));
      if (rule) return { found: candidate, rule };
    }
    this.diagnostics.add(pack, name, await this.#whyMissing(pack, name.text, role));
    return {};
  }

  async #find(pack: P, name: Name, role: LinkRole): Promise<FoundPath | undefined> {
    try {
      const maySearch = role !== 'include' && role !== 'file' && isBareName(name.text);
      const found =
        (await findPath(this.project, pack, name.text, maySearch)) ??
        (maySearch ? await this.#search(pack, name) : undefined);
      if (found?.caseDiffers && !pack.dialect.rules.ignoresCase) {
        const fault = caseMismatch(name.text, found.path);
        this.diagnostics.add(pack, name, { ...fault, suggestion: found.path });
      }
      return found;
    } catch (error) {
      const { code, severity, message } = toProblem(error, pack.path);
      this.diagnostics.add(pack, name, { code, severity, message });
      return undefined;
    }
  }

  /** In dependencies and redirects, a bare name last of all means the one file of that name. */
  async #search(pack: P, name: Name): Promise<FoundPath | undefined> {
    const matches = await this.project.index.named(name.text);
    const [path] = matches;
    if (matches.length > 1) {
      const message = `"${name.text}" could mean ${matches.slice(0, 4).join(' or ')}. Write its path.`;
      this.diagnostics.add(pack, name, { code: 'ambiguous-name', severity: 'error', message });
    } else if (path !== undefined) {
      return { path, caseDiffers: nameOf(path).normalize() !== name.text.normalize() };
    }
    return undefined;
  }

  async #whyMissing(pack: P, text: string, role: LinkRole): Promise<Diagnostic> {
    if (candidatesOf(pack, text).length === 0)
      return pack.webRoot ? outsideOpenedFolder(text) : outsideProject(text);
    const namesakes = await this.project.index.named(fileNameIn(text));
    const suggestion = namesakes.length === 1 ? namesakes[0] : undefined;
    const mayBeId = role === 'need' || role === 'owner';
    const fault = mayBeId
      ? `"${text}" is neither an asset id nor a file.`
      : missingFile(text).message;
    const message = `${fault}${suggestion ? ` Did you mean ${suggestion}?` : ''}`;
    return role === 'owner'
      ? { code: 'unknown-owner', severity: 'warning', message, suggestion }
      : { code: 'missing-file', severity: 'error', message, suggestion };
  }
}
