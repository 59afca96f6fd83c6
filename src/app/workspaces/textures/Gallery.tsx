import { ArrowRightLeft } from 'lucide-react';
import { memo, useDeferredValue, useMemo, useState } from 'react';
import { count } from '../../../core/base/wording';
import { extensionOf } from '../../../core/files/path';
import type { Catalogue } from '../../../core/textures/catalogue';
import { conversionOf } from '../../../core/textures/convert/plan';
import { isPaa } from '../../../core/textures/image-files';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { convertImages } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { useCommands } from '../../session/commands';
import { choiceCommand } from '../../ui/choice-command';
import { Empty } from '../../ui/Empty';
import { matcher } from '../../ui/matching';
import { CommandButton } from '../../ui/Menu';
import { PathEnd } from '../../ui/PathEnd';
import { Select } from '../../ui/Select';
import { SearchField } from '../../ui/TextField';
import { TILE_PICTURE, TileGrid } from '../../ui/tiles/TileGrid';
import { galleryOf, type TextureTile } from './sets';
import './gallery.css';

const KINDS = [
  { id: 'all', label: 'All' },
  { id: 'paa', label: 'PAA' },
  { id: 'sources', label: 'Sources' },
  { id: 'unconverted', label: 'No PAA yet' },
] as const;

type Kind = (typeof KINDS)[number]['id'];

interface Props {
  readonly catalogue: Catalogue;
  /** The last is the one that is open. */
  readonly selection: readonly string[];
  readonly onSelect: (paths: readonly string[]) => void;
}

export function Gallery({ catalogue, selection, onSelect }: Props) {
  const { unconverted, counterparts } = catalogue;
  const [search, setSearch] = useState('');
  const [kind, setKind] = useState<Kind>('all');
  const query = useDeferredValue(search);
  const pairs = kind !== 'sources';
  const whole = useMemo(() => galleryOf(catalogue, pairs), [catalogue, pairs]);
  const groups = useMemo(() => {
    const matches = matcher(query);
    const isShown = ({ id, sources }: TextureTile) =>
      isOfKind(id, kind, unconverted) && [id, ...sources].some(matches);
    return whole
      .map((group) => ({ ...group, tiles: group.tiles.filter(isShown) }))
      .filter(({ tiles }) => tiles.length > 0);
  }, [whole, query, kind, unconverted]);
  const paths = useMemo(() => groups.flatMap(({ tiles }) => tiles.map(({ id }) => id)), [groups]);
  const waiting = useMemo(
    () => paths.filter((path) => unconverted.has(path)),
    [paths, unconverted],
  );
  const selected = useMemo(
    () =>
      selection.map((path) => (pairs && !isPaa(path) ? (counterparts.get(path) ?? path) : path)),
    [selection, pairs, counterparts],
  );

  const convertAll = {
    label: `Convert ${count(waiting.length, 'image')}`,
    icon: ArrowRightLeft,
    run: () => {
      const settings = useConversionSettings.getState();
      return convertImages(waiting.map((path) => conversionOf(path, settings)));
    },
  };
  const kinds = { label: 'Show', options: KINDS, value: kind, onChange: setKind };
  useCommands([
    ...(waiting.length > 0 ? [convertAll] : []),
    choiceCommand('List textures of one kind', kinds),
  ]);

  return (
    <>
      <div className="toolbar">
        <SearchField label="Filter textures" value={search} onChange={setSearch} />
        <Select className="gallery-kind" {...kinds} hideLabel />
      </div>
      {paths.length === 0 ? (
        <Empty>No texture matches. Try fewer words, or show all.</Empty>
      ) : (
        <TileGrid
          label="Textures"
          groups={groups}
          selected={selected.at(-1)}
          onSelect={({ id }) => onSelect([id])}
          many={{ selection: selected, onSelect }}
          hintOf={({ id, sources }) =>
            [
              id,
              ...sources.map((source) => `from ${source}`),
              ...(unconverted.has(id) ? ['No PAA yet'] : []),
            ].join('\n')
          }
          renderTile={(tile) => <Tile tile={tile} isFlagged={unconverted.has(tile.id)} />}
        />
      )}
      <div className="toolbar footer">
        <span className="grow ellipsis muted">
          {count(paths.length, 'texture')}
          {selection.length > 1 && `, ${selection.length.toLocaleString('en')} selected`}
        </span>
        {waiting.length > 0 && <CommandButton command={convertAll} variant="primary" />}
      </div>
    </>
  );
}

function isOfKind(path: string, kind: Kind, unconverted: ReadonlySet<string>): boolean {
  if (kind === 'unconverted') return unconverted.has(path);
  return kind === 'all' || isPaa(path) === (kind === 'paa');
}

const Tile = memo(function Tile({ tile, isFlagged }: { tile: TextureTile; isFlagged: boolean }) {
  const formats = [...tile.sources.slice(0, 1), tile.id].map(extensionOf);
  return (
    <>
      <Thumbnail path={tile.id} size={TILE_PICTURE} />
      <span className={`badge ${isFlagged ? 'warning' : ''}`}>
        {formats.join(' + ').toUpperCase()}
      </span>
      <PathEnd className="tile-name">{tile.caption}</PathEnd>
    </>
  );
});
