import { useMemo } from 'react';
import { isRemote } from '../../../core/formats/url';
import { filesOf } from '../../../core/packs/resolve/resolved';
import { openIn } from '../../session/navigation';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';
import { NoAssets } from './NoAssets';
import { assetRowId } from './tree/asset-rows';
import type { ShownPack } from './tree/pack-rows';
import { AssetIcon, summaryOf } from './tree/RowContent';
import { selectAssets, usePackView } from './view-state';

/** The flat table that the game ends up with, and where each asset comes from. */
export function ResolvedTable({ resolved, accepts }: ShownPack) {
  const selection = usePackView((view) => view.selection);
  const nodes = useMemo(
    () =>
      [...resolved.assets.values()]
        .filter(accepts)
        .map((asset) => ({ id: assetRowId(asset.id), name: asset.id, asset })),
    [resolved, accepts],
  );
  if (nodes.length === 0) return <NoAssets resolved={resolved} />;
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
          const redirected = asset.links.find(
            ({ named, path }) => path !== undefined && named !== path,
          );
          const isMissing =
            files.length === 0 &&
            asset.links.some(({ name, path }) => path === undefined && !isRemote(name.text));
          return (
            <div className="resolved-columns grow">
              <span className="row">
                <AssetIcon asset={asset} />
                <PathEnd>{asset.id}</PathEnd>
              </span>
              <span className="row">
                <PathEnd className="muted">{files.join(', ') || summaryOf(asset)}</PathEnd>
                {isMissing && <span className="badge error">missing</span>}
                {redirected && (
                  <span className="badge info" title={`In place of ${redirected.name.text}`}>
                    redirected
                  </span>
                )}
              </span>
              <span className="row">
                <PathEnd>{asset.pack.path}</PathEnd>
                {asset.hides.length > 0 && <span className="badge info">overrides</span>}
              </span>
            </div>
          );
        }}
      />
    </>
  );
}
