import { getOrCreate } from '../../../../core/base/collections';
import type { Steps } from '../../../../core/base/work';
import type { ResolvedAsset, ResolvedPack } from '../../../../core/packs/resolve/resolved';
import {
  countAssets,
  ownIdsIn,
  type PackRow,
  type ProblemFinder,
  sectionRowId,
  worstOf,
} from './row';

/** An id with more parts than this is shown whole. */
const DEEPEST = 16;

interface Branch {
  asset?: ResolvedAsset;
  prefix?: string;
  children?: Map<string, Branch>;
}

// A group shares its row with an asset of the same id, such as a nested pack.
export const assetRowId = (id: string) => `asset:${id}`;

export function assetIdOf(rowId: string | undefined): string | undefined {
  return rowId?.startsWith('asset:') ? rowId.slice('asset:'.length) : undefined;
}

/**
 * The start of an id that names its group: `weapons.` for `weapons.rifle`. Ids that are paths are
 * split at their slashes, and others at their dots. One with an empty part is not split.
 */
function groupPrefixOf(id: string, isPath = false): string {
  const separator = isPath || id.includes('/') ? '/' : '.';
  let end = 0;
  for (let depth = 1, at; (at = id.indexOf(separator, end)) >= 0; depth++) {
    if (at === end || depth === DEEPEST) return '';
    end = at + 1;
  }
  return end === id.length ? '' : id.slice(0, end);
}

export function rowsAbove(id: string): string[] {
  const prefix = groupPrefixOf(id);
  if (prefix === '') return [sectionRowId('assets')];
  return [assetRowId(prefix.slice(0, -1)), ...rowsAbove(prefix.slice(0, -1))];
}

/** An asset by id, be it in the table, a nested pack, or an entry that the engine skips. */
export function findAsset(resolved: ResolvedPack, id: string): ResolvedAsset | undefined {
  return (
    resolved.assets.get(id) ??
    resolved.namespaces.get(id) ??
    skippedAssets(resolved).find((asset) => asset.id === id)
  );
}

export function isOwnAsset({ root }: ResolvedPack, { pack, namespace }: ResolvedAsset): boolean {
  return pack === root && !namespace;
}

function skippedAssets({ root, assets, namespaces }: ResolvedPack): ResolvedAsset[] {
  return root.document.assets
    .filter(({ id }) => !assets.has(id) && !namespaces.has(id))
    .map((entry) => ({ id: entry.id, pack: root, entry, links: [], hides: [] }));
}

/** The tree of all assets, inherited ones too. */
export function* assetRows(resolved: ResolvedPack, problemsAt: ProblemFinder): Steps<PackRow[]> {
  const skipped = new Set(skippedAssets(resolved));
  const trunk: Branch = {};
  for (const asset of [...resolved.assets.values(), ...resolved.namespaces.values(), ...skipped]) {
    branchFor(trunk, asset.id, asset.pack.dialect.rules.listsFiles).asset = asset;
    yield;
  }

  function* rowsOf({ children, prefix: above = '' }: Branch): Steps<PackRow[]> {
    const rows: PackRow[] = [];
    for (const [id, branch] of children ?? []) {
      const { asset, prefix = '' } = branch;
      const below = branch.children && (yield* rowsOf(branch));
      const own = asset ? problemsAt(asset.pack.path, asset.entry.span) : [];
      const problem = worstOf(below ? [...own, ...below.map((row) => row.problem)] : own);
      const [rowId, name] = [assetRowId(id), id.slice(above.length) || '""'];
      if (asset) {
        const [isOwn, isSkipped] = [isOwnAsset(resolved, asset), skipped.has(asset)];
        rows.push({
          kind: 'asset',
          id: rowId,
          name,
          children: below,
          problem,
          asset,
          isOwn,
          isSkipped,
        });
      } else
        rows.push({
          kind: 'group',
          id: rowId,
          name,
          children: below,
          problem,
          prefix,
          count: countAssets(below),
        });
      yield;
    }
    return rows;
  }
  return yield* rowsOf(trunk);
}

function branchFor(trunk: Branch, id: string, isPath?: boolean): Branch {
  const prefix = groupPrefixOf(id, isPath);
  const parent = prefix === '' ? trunk : branchFor(trunk, prefix.slice(0, -1), isPath);
  parent.prefix = prefix;
  return getOrCreate((parent.children ??= new Map<string, Branch>()), id, () => ({}));
}

export function prefixAround(row: PackRow): string {
  return groupPrefixOf(
    row.kind === 'group' ? row.prefix.slice(0, -1) : row.kind === 'asset' ? row.asset.id : '',
  );
}

/** The ids that the rows' assets get when the rows move into the group `prefix`. */
export function regrouped(rows: readonly PackRow[], prefix: string): Map<string, string> {
  const ids = new Map<string, string>();
  for (const row of rows) {
    for (const id of ownIdsIn([row]))
      if (!ids.has(id)) ids.set(id, prefix + id.slice(prefixAround(row).length));
  }
  return ids;
}
