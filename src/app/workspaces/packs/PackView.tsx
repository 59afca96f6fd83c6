import type { UseQueryResult } from '@tanstack/react-query';
import { ArrowRightLeft, ChevronDown, Plus } from 'lucide-react';
import type { ComponentType } from 'react';
import { extensionOf, nameOf } from '../../../core/files/path';
import { editBlocker } from '../../../core/packs/pack';
import type { ResolvedPack } from '../../../core/packs/resolve/resolved';
import { GraphView } from '../../parts/graph';
import { TextEditor } from '../../parts/preview/TextEditor';
import { useCommands } from '../../session/commands';
import { Button } from '../../ui/Button';
import { useFocusArea } from '../../ui/focus';
import { Loaded, Loading } from '../../ui/Loaded';
import { CommandIconButton, MenuButton } from '../../ui/Menu';
import { Segmented } from '../../ui/Segmented';
import { Tabs } from '../../ui/Tabs';
import { SearchField } from '../../ui/TextField';
import { addCommands } from './actions/add-commands';
import { AssetGrid } from './AssetGrid';
import { convertCommand } from './dialogs/ConvertDialog';
import { Blocker, OldIds, UnreadParts } from './PackBanners';
import { ResolvedTable } from './ResolvedTable';
import { assetIdOf } from './tree/asset-rows';
import type { ShownPack } from './tree/pack-rows';
import { PackTree } from './tree/PackTree';
import { usePackView } from './view-state';

interface PackTab {
  readonly id: string;
  readonly label: string;
  /** Whether the filter applies to it. */
  readonly filters: boolean;
  readonly View: ComponentType<ShownPack>;
}

/** The views of a resolved pack. The text, which works for any file, follows the first. */
const PACK_TABS: readonly PackTab[] = [
  { id: 'tree', label: 'Tree', filters: true, View: PackTree },
  { id: 'grid', label: 'Grid', filters: true, View: AssetGrid },
  { id: 'resolved', label: 'Resolved', filters: true, View: ResolvedTable },
  { id: 'graph', label: 'Graph', filters: false, View: PackGraph },
];

const SCOPES = [
  { id: 'all', label: 'All' },
  { id: 'own', label: 'Own' },
  { id: 'overrides', label: 'Overrides' },
  { id: 'inherited', label: 'Inherited' },
] as const;

interface Props {
  readonly path: string;
  readonly query: UseQueryResult<ResolvedPack>;
  readonly shown: ShownPack | undefined;
}

export function PackView({ path, query, shown }: Props) {
  const area = useFocusArea('pack', '[role=tree], [role=listbox]');
  const tab = usePackView((view) => view.tab);
  const views = PACK_TABS.map(({ id, label, filters, View }) => ({
    id,
    label,
    content: (
      <Loaded query={query}>
        {(resolved) => (
          <div className="fill" data-drop-pack={path}>
            {filters && <PackToolbar resolved={resolved} />}
            <Blocker resolved={resolved} />
            <UnreadParts resolved={resolved} />
            <OldIds resolved={resolved} />
            {shown ? <View {...shown} /> : <Loading />}
          </div>
        )}
      </Loaded>
    ),
  }));
  const text = {
    id: 'text',
    label: extensionOf(path) === 'json' ? 'JSON' : 'Text',
    content: <TextEditor path={path} />,
  };
  const tabs = views.toSpliced(1, 0, text);
  const show = (id: string) => usePackView.setState({ tab: id });
  useCommands(
    tabs.map(({ id, label }) => ({ label: `View the pack: ${label}`, run: () => show(id) })),
  );
  return (
    <div ref={area} className="fill" tabIndex={-1}>
      <Tabs
        label="Views of the pack"
        tabs={tabs}
        value={tab}
        onChange={show}
        before={
          <h2 className="grow ellipsis" title={path}>
            {nameOf(path)}
          </h2>
        }
      />
    </div>
  );
}

function PackToolbar({ resolved }: { resolved: ResolvedPack }) {
  const filter = usePackView((view) => view.filter);
  const scope = usePackView((view) => view.scope);
  const selected = usePackView(({ selection }) => assetIdOf(selection.at(-1)));
  const owner = selected !== undefined && resolved.assets.has(selected) ? selected : undefined;
  const additions = editBlocker(resolved.root)
    ? []
    : Object.values(addCommands(resolved, { owner }));
  const convert = { ...convertCommand(resolved.root), isDisabled: additions.length === 0 };
  useCommands([...additions, convert]);
  return (
    <div className="toolbar">
      <SearchField
        label="Filter by id, file, type or frame"
        value={filter}
        onChange={(text) => usePackView.setState({ filter: text, opened: new Map() })}
      />
      {(resolved.packs.length > 1 || scope !== 'all') && (
        <Segmented
          label="Assets shown"
          options={SCOPES}
          value={scope}
          onChange={(id) => usePackView.setState({ scope: id })}
        />
      )}
      <MenuButton label="Add" commands={additions}>
        <Button icon={Plus} isDisabled={additions.length === 0}>
          Add <ChevronDown />
        </Button>
      </MenuButton>
      <CommandIconButton command={{ ...convert, icon: ArrowRightLeft }} />
    </div>
  );
}

function PackGraph({ resolved: { root } }: ShownPack) {
  return <GraphView key={root.path} path={root.path} />;
}
