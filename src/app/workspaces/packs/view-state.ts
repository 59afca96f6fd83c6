import { useNavigation } from '../../session/navigation';
import { createForProject } from '../../session/store';
import { assetRowId, rowsAbove } from './tree/asset-rows';

interface PackView {
  readonly tab: string;
  readonly filter: string;
  /** Row ids. */
  readonly selection: readonly string[];
  /** The rows that the person has opened or closed. */
  readonly opened: ReadonlyMap<string, boolean>;
}

const UNTOUCHED = { filter: '', selection: [], opened: new Map() };

/** How the open pack is being looked at. It outlasts a visit to another workspace. */
export const usePackView = createForProject<PackView>(() => ({ tab: 'tree', ...UNTOUCHED }));

export function selectRows(selection: readonly string[]): void {
  usePackView.setState({ selection });
}

export function setRowOpen(id: string, isOpen: boolean): void {
  usePackView.setState(({ opened }) => ({ opened: new Map(opened).set(id, isOpen) }));
}

/** Selects assets, and opens the rows that hold the last. */
export function selectAssets(ids: readonly string[]): void {
  for (const row of rowsAbove(ids.at(-1) ?? '')) setRowOpen(row, true);
  selectRows(ids.map(assetRowId));
}

function showRequestedLine({ place, open }: ReturnType<typeof useNavigation.getState>): void {
  if (place?.line !== undefined && place.file === open.packs) usePackView.setState({ tab: 'text' });
}

useNavigation.subscribe((now, before) => {
  if (now.open.packs !== before.open.packs) usePackView.setState(UNTOUCHED);
  if (now.place !== before.place) showRequestedLine(now);
});
