import { memo, useMemo } from 'react';
import { extensionOf, nameOf, withoutExtension } from '../../../core/files/path';
import { TILE_PICTURE, TileGrid } from '../../ui/tiles/TileGrid';
import { Thumbnail } from '../preview/Thumbnail';

interface Props {
  readonly paths: readonly string[];
  readonly selected: string | undefined;
  readonly onSelect: (path: string) => void;
  /** Enter or a double click. */
  readonly onAction?: (path: string) => void;
}

export function TextureTiles({ paths, selected, onSelect, onAction }: Props) {
  const groups = useMemo(() => [{ tiles: paths.map((id) => ({ id, name: nameOf(id) })) }], [paths]);
  return (
    <TileGrid
      label="Textures"
      groups={groups}
      selected={selected}
      onSelect={({ id }) => onSelect(id)}
      onAction={({ id }) => onAction?.(id)}
      hintOf={({ id }) => id}
      renderTile={({ id }) => <Tile path={id} />}
    />
  );
}

const Tile = memo(function Tile({ path }: { path: string }) {
  return (
    <>
      <Thumbnail path={path} size={TILE_PICTURE} />
      <span className="badge">{extensionOf(path).toUpperCase()}</span>
      <span className="tile-name">{withoutExtension(nameOf(path)).replaceAll('_', '\u200b_')}</span>
    </>
  );
});
