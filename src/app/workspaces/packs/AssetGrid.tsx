import { Hash, TriangleAlert } from 'lucide-react';
import { useMemo } from 'react';
import { compareText, groupBy } from '../../../core/base/collections';
import type { Project } from '../../../core/context/project';
import { filesOf, type ResolvedAsset } from '../../../core/packs/resolve/resolved';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { openFile } from '../../session/navigation';
import { useProject } from '../../session/store';
import { TILE_PICTURE, TileGrid } from '../../ui/tiles/TileGrid';
import { NoAssets } from './NoAssets';
import { usePreviewFile } from './options/AssetPreview';
import { assetRowId } from './tree/asset-rows';
import type { ShownPack } from './tree/pack-rows';
import { summaryOf } from './tree/RowContent';
import { selectAssets, usePackView } from './view-state';

const VALUES = 'values';

/** The assets that the game ends up with, as pictures, grouped by type. */
export function AssetGrid({ resolved, accepts }: ShownPack) {
  const project = useProject();
  const selection = usePackView((view) => view.selection);
  const groups = useMemo(() => {
    const tiles = [...resolved.assets.values()].filter(accepts).map((asset) => ({
      id: assetRowId(asset.id),
      name: asset.id,
      asset,
    }));
    return [...groupBy(tiles, ({ asset }) => groupOf(project, asset))]
      .sort(([a], [b]) => Number(a === VALUES) - Number(b === VALUES) || compareText(a, b))
      .map(([title, members]) => ({ title, tiles: members }));
  }, [project, resolved, accepts]);
  if (groups.length === 0) return <NoAssets resolved={resolved} />;
  return (
    <TileGrid
      label="Assets by type"
      groups={groups}
      selected={selection.at(-1)}
      onSelect={({ asset }) => selectAssets([asset.id])}
      onAction={({ asset }) => void openFile({ file: filesOf(asset)[0] ?? asset.pack.path })}
      hintOf={({ asset }) => `${asset.id}: ${summaryOf(asset)}`}
      renderTile={({ asset }) => <AssetTile asset={asset} />}
    />
  );
}

/** An asset's group: its file's type if known, since each engine has its own type names. */
function groupOf(project: Project, asset: ResolvedAsset): string {
  const file = filesOf(asset)[0] ?? asset.entry.files[0]?.text;
  return file === undefined ? VALUES : (project.typeNameOf(file) ?? asset.entry.type ?? 'other');
}

function AssetTile({ asset }: { asset: ResolvedAsset }) {
  const { file } = usePreviewFile(asset);
  const isValue = asset.entry.files.length === 0;
  return (
    <>
      {file === undefined ? (
        <span className="tile-note">
          {isValue ? <Hash /> : <TriangleAlert className="warning" />}
          <span>{summaryOf(asset)}</span>
        </span>
      ) : (
        <Thumbnail path={file} size={TILE_PICTURE} />
      )}
      <span className="tile-name">{asset.id.replace(/[._/]/g, '$&\u200b')}</span>
    </>
  );
}
