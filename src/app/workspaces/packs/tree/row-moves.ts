// What dragging rows, or moving them by keyboard, does to the pack.
import { editBlocker } from '../../../../core/packs/pack';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import type { Dragged, TreeDrag } from '../../../ui/tree/drag';
import { rename, reorder } from '../actions/assets';
import { addNeeds, include, reorderLinks } from '../actions/links';
import { showAddFiles } from '../dialogs/AddFilesDialog';
import { usePackView } from '../view-state';
import { prefixAround, regrouped } from './asset-rows';
import { assetRowsIn, isLinkRow, ownIdsIn, type PackRow } from './row';

type Action = (() => unknown) | undefined;

/** The rows being dragged. `Dragged` carries only ids, for other trees to read. */
let draggedRows: readonly PackRow[] = [];

export function rowDrag(
  resolved: ResolvedPack,
  tree: readonly PackRow[],
): TreeDrag<PackRow> | undefined {
  if (editBlocker(resolved.root)) return undefined;
  const origin = resolved.root.path;
  return {
    start(rows) {
      draggedRows = rows;
      if (rows.every(isLinkRow)) return { kind: 'links', items: rows.map(({ id }) => id), origin };
      const items = assetRowsIn(rows).map(({ asset }) => asset.id);
      if (items.length === 0) return undefined;
      return {
        kind: ownIdsIn(rows).length === items.length ? 'assets' : 'inherited-assets',
        items,
        origin,
      };
    },
    dropAction(dragged, row, position) {
      if (position === 'inside') return dropInside(resolved, dragged, row);
      const isMovable = dragged.origin === origin && dragged.kind !== 'inherited-assets';
      return isMovable ? moveBeside(resolved, tree, draggedRows, row, position) : undefined;
    },
  };
}

export function siblingsOf(tree: readonly PackRow[], row: PackRow): readonly PackRow[] {
  if (tree.includes(row)) return tree;
  for (const { children } of tree) {
    const found = children ? siblingsOf(children, row) : [];
    if (found.length > 0) return found;
  }
  return [];
}

/** Puts rows next to `target`. Assets that land in another group take its prefix. */
export function moveBeside(
  { root }: ResolvedPack,
  tree: readonly PackRow[],
  rows: readonly PackRow[],
  target: PackRow,
  side: 'before' | 'after',
): Action {
  if (rows.includes(target)) return undefined;
  if (isLinkRow(target)) {
    if (!rows.every((row) => isLinkRow(row) && row.list === target.list)) return undefined;
    return () => {
      const siblings = siblingsOf(tree, target);
      const before = side === 'before' ? target : siblings[siblings.indexOf(target) + 1];
      return reorderLinks(
        root.path,
        rows.map(({ id }) => id),
        before?.id,
      );
    };
  }

  const [ids, beside] = [ownIdsIn(rows), new Set(ownIdsIn([target]))];
  // While the rows are sorted, a place among them is no place in the pack.
  if (usePackView.getState().sort) return undefined;
  if (ids.length === 0 || beside.size === 0 || ids.some((id) => beside.has(id))) return undefined;
  return () => {
    const order = root.document.assets.map(({ id }) => id);
    const isBeside = (id: string) => beside.has(id);
    const before =
      side === 'before' ? order.find(isBeside) : order[order.findLastIndex(isBeside) + 1];
    const renamed = regrouped(rows, prefixAround(target));
    const keepsIds = [...renamed].every(([from, to]) => from === to);
    return keepsIds ? reorder(root.path, ids, before) : rename(root.path, renamed, { before });
  };
}

function dropInside(
  { root }: ResolvedPack,
  { kind, items, origin }: Dragged,
  row: PackRow,
): Action {
  const section = row.kind === 'section' ? row.section : undefined;
  if (row.kind === 'owner' && kind !== 'links') return () => addNeeds(root.path, [row.name], items);
  if (kind === 'packs' && items.includes(root.path)) return undefined;
  if (kind === 'packs' && (section === 'includes' || row.kind === 'include'))
    return () => include(root.path, items);

  const prefix = row.kind === 'group' ? row.prefix : section === 'assets' ? '' : undefined;
  if (kind === 'files' || (kind === 'packs' && root.dialect.rules.nestsPacks)) {
    const idPrefix = row.kind === 'asset' ? prefixAround(row) : prefix;
    return idPrefix === undefined
      ? undefined
      : () => showAddFiles(root.path, { files: items, idPrefix });
  }
  if (prefix === undefined) return undefined;
  const isIntoItself = draggedRows.some(
    (dragged) => dragged.kind === 'group' && prefix.startsWith(dragged.prefix),
  );
  if (kind !== 'assets' || origin !== root.path || isIntoItself) return undefined;
  return () => rename(root.path, regrouped(draggedRows, prefix));
}
