import { ArrowRightLeft } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { count } from '../../../core/base/wording';
import type { Catalogue } from '../../../core/textures/catalogue';
import { conversionOf } from '../../../core/textures/convert/plan';
import { isPaa } from '../../../core/textures/image-files';
import { convertImages } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { TextureTiles } from '../../parts/textures/TextureTiles';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { choiceCommand } from '../../ui/choice-command';
import { Empty } from '../../ui/Empty';
import { matcher } from '../../ui/matching';
import { CommandButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';
import { SearchField } from '../../ui/TextField';
import './gallery.css';

const KINDS = [
  { id: 'all', label: 'All' },
  { id: 'paa', label: 'PAA' },
  { id: 'sources', label: 'Sources' },
  { id: 'unconverted', label: 'No PAA yet' },
] as const;

type Kind = (typeof KINDS)[number]['id'];

export function Gallery({ catalogue, open }: { catalogue: Catalogue; open: string }) {
  const [search, setSearch] = useState('');
  const [kind, setKind] = useState<Kind>('all');
  const query = useDeferredValue(search);
  const paths = useMemo(() => shownOf(catalogue, kind, query), [catalogue, kind, query]);
  const waiting = useMemo(
    () => paths.filter((path) => catalogue.unconverted.has(path)),
    [paths, catalogue],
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
        <TextureTiles
          paths={paths}
          flagged={catalogue.unconverted}
          selected={open}
          onSelect={(path) => openIn('textures', path)}
        />
      )}
      <div className="toolbar footer">
        <span className="grow ellipsis muted">{count(paths.length, 'texture')}</span>
        {waiting.length > 0 && <CommandButton command={convertAll} variant="primary" />}
      </div>
    </>
  );
}

function shownOf({ paths, unconverted }: Catalogue, kind: Kind, query: string): string[] {
  const isOfKind = {
    all: () => true,
    paa: isPaa,
    sources: (path: string) => !isPaa(path),
    unconverted: (path: string) => unconverted.has(path),
  }[kind];
  return paths.filter(isOfKind).filter(matcher(query));
}
