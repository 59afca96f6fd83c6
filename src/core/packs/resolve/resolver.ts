import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { count } from '../../base/wording';
import { yieldToEvents } from '../../base/work';
import type { Name } from '../document';
import type { PackContext, ParsedPack } from '../reader';
import { Linker, PackDiagnostics } from './linker';
import type { Link, ResolvedAsset, ResolvedDependency, ResolvedPack, Target } from './resolved';
import { type PackLoader, type Scope, ScopeLoader } from './scope';

/** A scope at one place in the tree of namespaces. */
interface Placement<P> {
  readonly scope: Scope<P>;
  readonly namespace?: ResolvedAsset<P>;
}

/** Follows includes, overrides, nesting and redirects to the flat table of assets. */
export async function resolveWith<P extends ParsedPack>(
  project: PackContext,
  packLoader: PackLoader<P>,
  root: P,
  signal?: AbortSignal,
): Promise<ResolvedPack<P>> {
  const diagnostics = new PackDiagnostics<P>();
  const linker = new Linker(project, diagnostics);
  const loader = new ScopeLoader(packLoader, linker, diagnostics);
  const scope = await loader.load(root);
  if (scope.size > LIMITS.resolvedAssets) {
    const message = `The pack expands to more than ${count(LIMITS.resolvedAssets, 'asset')}, which is the limit.`;
    throw new ProblemError('too-large', message, { file: root.path });
  }
  const packs = [...new Set([...scope.layers, ...loader.packs.values()])];
  await linker.resolveRedirects(packs);

  const table = new AssetTable(linker, signal);
  await table.fill({ scope });
  return {
    root,
    packs,
    assets: table.assets,
    namespaces: table.namespaces,
    dependencies: await table.dependencies(),
    links: linker.links,
    problems: packs.flatMap((each) => diagnostics.problemsIn(each)),
    redirect: (path) => linker.redirect(path),
  };
}

/** Flattens a tree of scopes into one table of assets by id. */
class AssetTable<P extends ParsedPack> {
  readonly assets = new Map<string, ResolvedAsset<P>>();
  readonly namespaces = new Map<string, ResolvedAsset<P>>();
  readonly #placements: Placement<P>[] = [];

  constructor(
    private readonly linker: Linker<P>,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async fill({ scope, namespace }: Placement<P>): Promise<void> {
    this.#placements.push({ scope, namespace });
    const later: Placement<P>[] = [];
    for (const [ownId, [winner, ...hides]] of scope.declarations) {
      if (!winner) continue;
      await yieldToEvents(this.signal);
      const { pack, entry } = winner;
      const links = new Array<Link<P>>(entry.files.length);
      for (const [at, file] of entry.files.entries())
        links[at] = await this.linker.link(pack, file, 'file');
      const asset = { pack, entry, id: idIn(namespace, ownId), namespace, links, hides };
      const nested = scope.nested.get(ownId);
      if (!nested) {
        this.#add(asset);
        continue;
      }
      this.namespaces.set(asset.id, asset);
      if (pack.dialect.rules.flatIds) later.push({ scope: nested, namespace: asset });
      else await this.fill({ scope: nested, namespace: asset });
    }
    for (const placement of later)
      if (!this.#placements.some((at) => at.scope === placement.scope)) await this.fill(placement);
  }

  async dependencies(): Promise<ResolvedDependency<P>[]> {
    const resolved: ResolvedDependency<P>[] = [];
    for (const { scope, namespace } of this.#placements) {
      for (const pack of scope.layers.toReversed()) {
        for (const dependency of pack.document.dependencies) {
          await yieldToEvents(this.signal);
          const owner = await this.#target(pack, dependency.owner, 'owner', namespace);
          const needs: Target<P>[] = [];
          for (const need of dependency.needs)
            needs.push(await this.#target(pack, need, 'need', namespace));
          resolved.push({ pack, owner, needs });
        }
      }
    }
    for (const asset of this.assets.values()) {
      const { pack, entry, namespace } = asset;
      const needs: Target<P>[] = [];
      for (const need of entry.needs ?? [])
        needs.push(await this.#target(pack, need, 'need', namespace));
      const owner = { name: { text: entry.id, span: entry.span }, asset };
      if (needs.length > 0) resolved.push({ pack, owner, needs, inline: true });
    }
    return resolved;
  }

  #add(asset: ResolvedAsset<P>): void {
    const rival = this.assets.get(asset.id);
    if (!rival) this.assets.set(asset.id, asset);
    else if (asset.pack.dialect.rules.idsPerType && rival.entry.type !== asset.entry.type)
      this.#add({ ...asset, id: `${asset.entry.type ?? ''}:${asset.id}` });
    else {
      const [winner, loser] = outranks(rival, asset) ? [rival, asset] : [asset, rival];
      this.assets.set(asset.id, { ...winner, hides: [...winner.hides, loser, ...loser.hides] });
    }
  }

  /** An id is tried in the pack's own namespace, then in each one around it, then as a path. */
  async #target(
    pack: P,
    name: Name,
    role: 'owner' | 'need',
    namespace?: ResolvedAsset<P>,
  ): Promise<Target<P>> {
    const id = idIn(namespace, name.text);
    const asset = this.assets.get(id) ?? this.namespaces.get(id);
    if (asset) return { name, asset };
    if (namespace) return this.#target(pack, name, role, namespace.namespace);
    return { name, link: await this.linker.link(pack, name, role) };
  }
}

/** An id that an outer pack spells out overrides the same id from inside a nested one. */
function outranks(earlier: ResolvedAsset<ParsedPack>, later: ResolvedAsset<ParsedPack>): boolean {
  return later.pack.dialect.rules.flatIds ?? earlier.entry.id.length > later.entry.id.length;
}

function idIn(namespace: ResolvedAsset<ParsedPack> | undefined, id: string): string {
  if (!namespace) return id;
  return namespace.pack.dialect.rules.flatIds
    ? idIn(namespace.namespace, id)
    : `${namespace.id}.${id}`;
}
