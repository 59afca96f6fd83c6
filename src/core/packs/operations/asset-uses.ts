// What other entries, in any pack, have to do with an asset.
import { getOrCreate } from '../../base/collections';
import type { ChangeSet } from '../../files/changes';
import type { Name } from '../document';
import type { Pack } from '../pack';
import type { Declaration, ResolvedPack, Target } from '../resolve/resolved';
import { assetStep, editPack, linkStep } from './edit-pack';

/** A dependency on an asset. */
export interface Need {
  /** The pack that declares it. */
  readonly pack: Pack;
  readonly owner: Target;
}

/** The entries that override this one, and the dependencies that name it, in any of `trees`. */
export function usesOf(trees: readonly ResolvedPack[], { pack, entry }: Declaration) {
  const isIt = (other: Declaration) => other.pack.path === pack.path && other.entry.id === entry.id;
  const overrides = new Map<string, Declaration>();
  const needs = new Map<string, Need>();
  for (const { assets, dependencies } of trees) {
    for (const asset of assets.values()) {
      if (asset.hides.length === 0 || asset.pack.dialect.rules.flatIds) continue;
      const stronger = [asset, ...asset.hides].slice(0, asset.hides.findIndex(isIt) + 1);
      for (const each of stronger) overrides.set(each.pack.path, each);
    }
    for (const dependency of dependencies) {
      const { pack: declaring, owner } = dependency;
      if (dependency.needs.some(({ asset }) => asset && isIt(asset)))
        getOrCreate(needs, `${owner.name.span.start} ${declaring.path}`, () => ({
          pack: declaring,
          owner,
        }));
    }
  }
  return { overrides: [...overrides.values()], needs: [...needs.values()] };
}

/**
 * Removes a pack's own assets, and the dependencies that would be left naming nothing. `neededBy`
 * has the remaining assets and files that lose one. `trees` start with the pack itself.
 */
export function removeAssets(
  trees: readonly [ResolvedPack, ...ResolvedPack[]],
  ids: readonly string[],
  links: readonly Name[] = [],
): { changes: ChangeSet; neededBy: string[] } {
  const [{ root }] = trees;
  const leaving = new Set(ids);
  const leaves = ({ pack, entry }: Declaration) => pack.path === root.path && leaving.has(entry.id);
  const isLost = (asset: Target['asset']): boolean =>
    asset !== undefined && ([asset, ...asset.hides].every(leaves) || isLost(asset.namespace));
  // Names go by their offsets, since each resolution parses a file anew.
  const edits = new Map([
    [root.path, { pack: root, names: new Map(links.map((name) => [name.span.start, name])) }],
  ]);
  const neededBy = new Set<string>();

  for (const { pack, owner, needs, inline } of trees.flatMap((tree) => tree.dependencies)) {
    const lost = isLost(owner.asset) ? [owner] : needs.filter(({ asset }) => isLost(asset));
    if (lost.length === 0) continue;
    if (lost[0] !== owner) neededBy.add(owner.asset?.id ?? owner.name.text);
    if (inline) continue;
    const { names } = getOrCreate(edits, pack.path, () => ({ pack, names: new Map() }));
    for (const { name } of lost.length === needs.length ? [owner] : lost)
      names.set(name.span.start, name);
  }
  const changes = Array.from(edits.values(), ({ pack, names }) =>
    editPack(
      pack,
      ...(names.size > 0 ? [linkStep({ kind: 'unlink', names: [...names.values()] })] : []),
      ...(pack === root ? [assetStep({ kind: 'remove', ids })] : []),
    ),
  );
  return { changes, neededBy: [...neededBy] };
}
