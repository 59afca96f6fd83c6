import type { ComponentType } from 'react';
import type { ResolvedPack } from '../../../core/packs/resolve/resolved';
import { AssetGrid } from './AssetGrid';
import { PackGraph } from './PackGraph';
import { ResolvedTable } from './ResolvedTable';
import { PackTree } from './tree/PackTree';

interface PackTab {
  readonly id: string;
  readonly label: string;
  /** Whether the filter applies to it. */
  readonly filters: boolean;
  readonly View: ComponentType<{ resolved: ResolvedPack }>;
}

/** The views of a resolved pack. The text, which works for any file, follows the first. */
export const PACK_TABS: readonly PackTab[] = [
  { id: 'tree', label: 'Tree', filters: true, View: PackTree },
  { id: 'grid', label: 'Grid', filters: true, View: AssetGrid },
  { id: 'resolved', label: 'Resolved', filters: true, View: ResolvedTable },
  { id: 'graph', label: 'Graph', filters: false, View: PackGraph },
];
