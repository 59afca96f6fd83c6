import { getOrCreate } from '../../base/collections';
import { type Diagnostic, type Problem, toProblem } from '../../base/problem';
import type { Project } from '../../context/project';
import { foldName, nameOf } from '../../files/path';
import { locate } from '../../formats/text/lines';
import { isRemote } from '../../formats/url';
import type { Name, Redirect } from '../document';
import type { Pack } from '../pack';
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
export class PackDiagnostics {
  readonly #byPack = new Map<Pack, Map<Name, Diagnostic>>();

  add(pack: Pack, name: Name, diagnostic: Diagnostic): void {
    const found = getOrCreate(this.#byPack, pack, () => new Map());
    found.set(name, { span: name.span, target: name.text, ...diagnostic });
  }

  has(pack: Pack, name: Name): boolean {
    return this.#byPack.get(pack)?.has(name) ?? false;
  }

  /** With the pack's own problems, in the order of their lines. */
  problemsIn(pack: Pack): Problem[] {
    const found = locate(pack.path, pack.file.text, [...(this.#byPack.get(pack)?.values() ?? [])]);
    return [...pack.problems, ...found].sort(
      (a, b) => (a.span?.start ?? -1) - (b.span?.start ?? -1),
    );
  }
}

interface Rule extends Redirect {
  readonly pack: Pack;
}

/** Looks up the paths in packs, follows redirects, and reports the paths that lead nowhere. */
export class Linker {
  readonly links = new Map<Name, Link>();
  /** By the folded path of the redirected file. */
  readonly #rules = new Map<string, Rule>();
  /** Where each rule leads in the end. */
  readonly #ends = new Map<Rule, string | undefined>();

  constructor(
    private readonly project: Project,
    private readonly diagnostics: PackDiagnostics,
  ) {}

  /** Takes a pack's redirects, except where an earlier one has redirected the same file. */
  async addRedirects(pack: Pack): Promise<void> {
    for (const redirect of pack.document.redirects) await this.#addRule({ ...redirect, pack });
  }

  /** Starts over with all packs, the strongest first, and follows each redirect to its end. */
  async resolveRedirects(packs: Iterable<Pack>): Promise<void> {
    this.#rules.clear();
    this.#ends.clear();
    for (const pack of packs) await this.addRedirects(pack);
    for (const rule of new Set(this.#rules.values())) await this.#endOf(rule);
  }

  redirect(path: string): string {
    const rule = this.#ruleFor(path);
    return (rule && this.#ends.get(rule)) ?? path;
  }

  async link(pack: Pack, name: Name, role: LinkRole): Promise<Link> {
    const known = this.links.get(name);
    if (known) return known;
    const folder = pack.dialect.rules.namesFolders && (await findFolder(this.project, pack, name));
    if (folder) return this.#remember({ pack, name, role, named: folder.path, ...folder });
    const { found, rule } = await this.#lookUp(pack, name, role);
    const path = rule ? await this.#endOf(rule) : found?.path;
    return this.#remember({ pack, name, role, named: found?.path, base: found?.base, path });
  }

  #remember(link: Link): Link {
    this.links.set(link.name, link);
    return link;
  }

  #ruleFor(path: string): Rule | undefined {
    return this.#rules.size === 0 ? undefined : this.#rules.get(foldName(path));
  }

  /** Registers a redirect. If its file is absent, as in an export, each path it could mean counts. */
  async #addRule(rule: Rule): Promise<void> {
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

  async #endOf(first: Rule): Promise<string | undefined> {
    const chain = new Set<Rule>();
    let rule: Rule | undefined = first;
    let end: string | undefined;
    const steps: Link[] = [];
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
    pack: Pack,
    name: Name,
    role: LinkRole,
  ): Promise<{ found?: FoundPath; rule?: Rule }> {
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

  async #find(pack: Pack, name: Name, role: LinkRole): Promise<FoundPath | undefined> {
    try {
      const found =
        (await findPath(this.project, pack, name.text)) ?? (await this.#search(pack, name, role));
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
  async #search(pack: Pack, name: Name, role: LinkRole): Promise<FoundPath | undefined> {
    if (role === 'include' || role === 'file' || !isBareName(name.text)) return undefined;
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

  async #whyMissing(pack: Pack, text: string, role: LinkRole): Promise<Diagnostic> {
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
