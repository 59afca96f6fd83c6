import { useDeferredValue, useMemo } from 'react';
import { filesOf, type ResolvedPack } from '../../../core/packs/resolve/resolved';
import { openIn } from '../../session/navigation';
import { Tree } from '../../ui/tree/Tree';
import { NoAssets } from './NoAssets';
import { assetRowId } from './tree/asset-rows';
import { assetFilter } from './tree/pack-rows';
import { AssetIcon, summaryOf } from './tree/RowContent';
import { selectAssets, usePackView } from './view-state';

/** The flat table that the game ends up with, and where each asset comes from. */
export function ResolvedTable({ resolved }: { resolved: ResolvedPack }) {
  const { selection, ...view } = usePackView();
  const filter = useDeferredValue(view.filter);
  const nodes = useMemo(
    () =>
      [...resolved.assets.values()]
        .filter(assetFilter(filter))
        .map((asset) => ({ id: assetRowId(asset.id), name: asset.id, asset })),
    [resolved, filter],
  );
  if (nodes.length === 0) return <NoAssets resolved={resolved} filter={filter} />;
  return (
    <>
      <div className="resolved-columns resolved-heading muted" aria-hidden>
        <span>Id</span>
        <span>File or value</span>
        <span>From</span>
      </div>
      <Tree
        label="Resolved assets"
        nodes={nodes}
        selection={selection}
        onSelect={(chosen) => selectAssets(chosen.map(({ name }) => name))}
        onAction={({ asset }) => {
          openIn('packs', asset.pack.path);
          selectAssets([asset.entry.id]);
        }}
        renderRow={({ asset }) => {
          const files = filesOf(asset);
          return (
            <div className="resolved-columns grow">
              <span className="row">
                <AssetIcon asset={asset} />
                <span className="ellipsis">{asset.id}</span>
              </span>
              <span className="ellipsis muted">{files.join(', ') || summaryOf(asset)}</span>
              <span className="row">
                <span className="ellipsis">{asset.pack.path}</span>
                {asset.hides.length > 0 && <span className="badge info">overrides</span>}
              </span>
            </div>
          );
        }}
      />
    </>
  );
}
