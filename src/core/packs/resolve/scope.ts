import { getOrCreate } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import { toProblem } from '../../base/problem';
import type { ProblemCode } from '../../base/problem-codes';
import type { Name } from '../document';
import type { ParsedPack } from '../reader';
import type { Linker, PackDiagnostics } from './linker';
import type { Declaration, LinkRole } from './resolved';

/** A pack with all that it includes: one set of ids. */
export interface Scope<P> {
  /** The strongest first. */
  readonly layers: readonly P[];
  /** Each id's declarations, the strongest first. */
  readonly declarations: ReadonlyMap<string, readonly Declaration<P>[]>;
  /** By the id of the entry that nests them. */
  readonly nested: ReadonlyMap<string, Scope<P>>;
  /** How many entries it expands to. */
  readonly size: number;
}

/** Reads the packs that others include or nest, in whichever dialects the caller has. */
export interface PackLoader<P> {
  /** Throws if the file cannot be read, or is no pack. */
  load(path: string): Promise<P>;
  isPack(path: string): Promise<boolean>;
}

const NONE: readonly never[] = [];

/** Loads packs by following includes and nesting, each file once. */
export class ScopeLoader<P extends ParsedPack> {
  readonly packs = new Map<string, P>();
  readonly #scopes = new Map<string, Scope<P>>();
  readonly #partsAskedFor = new Set<Name>();

  constructor(
    private readonly loader: PackLoader<P>,
    private readonly linker: Linker<P>,
    private readonly diagnostics: PackDiagnostics<P>,
  ) {}

  /** `outer` holds the packs that nest this one. */
  async load(root: P, outer: readonly P[] = [], part?: string): Promise<Scope<P>> {
    const key = JSON.stringify([root.path, part]);
    const known = this.#scopes.get(key);
    if (known) return known;
    await this.#register(root);
    const includes = new Map<P, P[]>();
    await this.#visit([...outer, root], includes);
    const layers = strongestFirst(root, includes);
    const declarations =
      declarationsOfPart(root, part) ?? declarationsIn([...includes.keys()], layers);

    const nested = new Map<string, Scope<P>>();
    let size = declarations.size;
    for (const [id, [winner]] of declarations) {
      const file = winner?.entry.files[0];
      if (!file || !(winner.entry.nests || winner.entry.mayNest)) continue;
      if (!winner.entry.nests && !(await this.#namesPack(winner.pack, file))) continue;
      const chain = [...new Set([...outer, root, winner.pack])];
      // One part of a pack may load another, so that is a loop only when the entry comes round again.
      const isFirstAsking = winner.entry.part !== undefined && !this.#partsAskedFor.has(file);
      if (isFirstAsking) this.#partsAskedFor.add(file);
      const pack = await this.#follow(winner.pack, file, 'file', isFirstAsking ? [] : chain);
      if (!pack) continue;
      const scope = await this.load(pack, chain, winner.entry.part);
      nested.set(id, scope);
      size += scope.size;
    }
    return getOrCreate(this.#scopes, key, () => ({ layers, declarations, nested, size }));
  }

  /** Fills `includes` in the order in which packs are first applied. */
  async #visit(chain: readonly P[], includes: Map<P, P[]>): Promise<void> {
    const pack = chain.at(-1);
    if (!pack) return;
    const included: P[] = [];
    for (const name of pack.document.includes) {
      const next = await this.#follow(pack, name, 'include', chain);
      if (!next) continue;
      included.push(next);
      if (includes.has(next)) {
        const message = `"${next.path}" is included more than once, which some loaders refuse.`;
        this.diagnostics.add(pack, name, {
          code: 'repeated-include',
          severity: 'warning',
          message,
        });
      } else await this.#visit([...chain, next], includes);
    }
    includes.set(pack, included);
  }

  async #namesPack(from: P, name: Name): Promise<boolean> {
    const { path } = await this.linker.link(from, name, 'file');
    return path !== undefined && this.loader.isPack(path);
  }

  async #follow(from: P, name: Name, role: LinkRole, chain: readonly P[]): Promise<P | undefined> {
    const refuse = (code: ProblemCode, message: string): P | undefined => {
      this.diagnostics.add(from, name, { code, severity: 'error', message });
      return undefined;
    };
    const { path } = await this.linker.link(from, name, role);
    if (path === undefined) return undefined;

    const paths = chain.map((pack) => pack.path);
    if (paths.includes(path)) {
      const loop = [...paths.slice(paths.indexOf(path)), path];
      return refuse('include-cycle', `These packs include each other: ${loop.join(' → ')}.`);
    }
    if (chain.length > LIMITS.depth) {
      return refuse(
        'too-large',
        `Packs are included more than ${LIMITS.depth} deep, which is the limit.`,
      );
    }
    try {
      return await this.#register(this.packs.get(path) ?? (await this.#load(path, from)));
    } catch (error) {
      const { code, message } = toProblem(error, path);
      return refuse(code, `${path}: ${message}`);
    }
  }

  /** A game has one root, so a nested pack takes that of the pack that nests it. */
  async #load(path: string, outer: P): Promise<P> {
    const pack = await this.loader.load(path);
    const sharesRoot = pack.dialect === outer.dialect && pack.dialect.rules.rootName !== undefined;
    return sharesRoot ? { ...pack, bases: outer.bases, webRoot: outer.webRoot } : pack;
  }

  /** A pack's redirects count at once, so that they apply to what it includes. */
  async #register(pack: P): Promise<P> {
    if (this.packs.has(pack.path)) return pack;
    this.packs.set(pack.path, pack);
    await this.linker.addRedirects(pack);
    return pack;
  }
}

/**
 * A pack that is included twice is applied twice, and only its last application can win. So one
 * backward walk that skips what it has seen gives the order of strength, in linear time.
 */
function strongestFirst<P>(root: P, includes: ReadonlyMap<P, readonly P[]>): P[] {
  const seen = new Set<P>();
  const walk = (pack: P) => {
    if (seen.has(pack)) return;
    seen.add(pack);
    includes.get(pack)?.toReversed().forEach(walk);
  };
  walk(root);
  return [...seen];
}

function declarationsOfPart<P extends ParsedPack>(pack: P, part: string | undefined) {
  const assets = part === undefined ? undefined : pack.document.assetsIn?.(part);
  return assets && new Map(Array.from(assets, ([id, entry]) => [id, [{ pack, entry }]]));
}

function declarationsIn<P extends ParsedPack>(
  applied: readonly P[],
  layers: readonly P[],
): Map<string, readonly Declaration<P>[]> {
  const declarations = new Map<string, readonly Declaration<P>[]>();
  const entriesOf = (pack: P) => pack.document.assets.filter(({ skipped }) => !skipped);
  for (const pack of applied) for (const { id } of entriesOf(pack)) declarations.set(id, NONE);
  for (const pack of layers) {
    for (const entry of entriesOf(pack)) {
      // `push` would reserve room for 16 more, in each of a great many lists of one.
      declarations.set(entry.id, (declarations.get(entry.id) ?? []).concat({ pack, entry }));
    }
  }
  return declarations;
}
