import { useNavigation } from '../../session/navigation';
import { createForProject } from '../../session/store';
import { requestFocus } from '../../ui/focus';
import type { Scope, Sort } from './tree/arrange';
import { assetRowId, rowsAbove } from './tree/asset-rows';

interface PackView {
  readonly tab: string;
  readonly filter: string;
  readonly scope: Scope;
  /** Without it, rows are in the pack's own order. */
  readonly sort?: Sort;
  /** Row ids. */
  readonly selection: readonly string[];
  /** The same rows before they were renamed, which is what they are called until the pack is read again. */
  readonly formerly: readonly string[];
  /** Counts the selections that the person has made. A rename makes no new one. */
  readonly visit: number;
  /** The rows that the person has opened or closed. */
  readonly opened: ReadonlyMap<string, boolean>;
  /** From old ids to new ones, for the renames that the game's code may not have followed yet. */
  readonly renamed: ReadonlyMap<string, string>;
}

const UNTOUCHED = {
  filter: '',
  scope: 'all',
  selection: [],
  formerly: [],
  opened: new Map(),
} as const;

/** How the open pack is being looked at. It outlasts a visit to another workspace. */
export const usePackView = createForProject<PackView>(() => ({
  ...UNTOUCHED,
  tab: 'tree',
  visit: 0,
  renamed: new Map(),
}));

export function selectRows(selection: readonly string[]): void {
  usePackView.setState(({ visit }) => ({ selection, formerly: [], visit: visit + 1 }));
}

export function setRowsOpen(ids: readonly string[], isOpen = true): void {
  usePackView.setState(({ opened }) => ({
    opened: new Map([...opened, ...ids.map((id) => [id, isOpen] as const)]),
  }));
}

/** Selects assets, and opens the rows that hold the last. */
export function selectAssets(ids: readonly string[]): void {
  setRowsOpen(rowsAbove(ids.at(-1) ?? ''));
  selectRows(ids.map(assetRowId));
}

/** Keeps the selection on rows that have new ids, and the inspector on them as it is. */
export function followRename(selection: readonly string[], above: readonly string[] = []): void {
  setRowsOpen(above);
  usePackView.setState((view) => ({ selection, formerly: view.selection }));
}

/** Selects, reveals and focuses what an edit of the pack at `path` has made. */
export function showResult(path: string, rows: readonly string[], above: readonly string[]): void {
  if (useNavigation.getState().open.packs !== path || rows.length === 0) return;
  usePackView.setState(({ scope }) => ({ filter: '', scope: scope === 'own' ? scope : 'all' }));
  setRowsOpen(above);
  selectRows(rows);
  requestFocus('pack');
}

export function showAssets(path: string, ids: readonly string[]): void {
  showResult(path, ids.map(assetRowId), rowsAbove(ids.at(-1) ?? ''));
}

function showRequestedLine({ place, open }: ReturnType<typeof useNavigation.getState>): void {
  if (place?.line !== undefined && place.file === open.packs) usePackView.setState({ tab: 'text' });
}

useNavigation.subscribe((now, before) => {
  if (now.open.packs !== before.open.packs) usePackView.setState(UNTOUCHED);
  if (now.place !== before.place) showRequestedLine(now);
});
