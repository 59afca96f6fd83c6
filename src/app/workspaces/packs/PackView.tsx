import type { UseQueryResult } from '@tanstack/react-query';
import { ChevronDown, Plus } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Problem } from '../../../core/base/problem';
import { extensionOf, nameOf } from '../../../core/files/path';
import { editBlocker } from '../../../core/packs/pack';
import type { ResolvedPack } from '../../../core/packs/resolve/resolved';
import { GraphView } from '../../parts/graph';
import { TextEditor } from '../../parts/preview/TextEditor';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Loaded } from '../../ui/Loaded';
import { CommandButton, MenuButton } from '../../ui/Menu';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { Tabs } from '../../ui/Tabs';
import { SearchField } from '../../ui/TextField';
import { addCommands } from './actions/add-commands';
import { AssetGrid } from './AssetGrid';
import { convertCommand } from './ConvertDialog';
import { ResolvedTable } from './ResolvedTable';
import { assetIdOf } from './tree/asset-rows';
import { PackTree } from './tree/PackTree';
import { usePackView } from './view-state';

interface PackTab {
  readonly id: string;
  readonly label: string;
  /** Whether the filter applies to it. */
  readonly filters: boolean;
  readonly View: ComponentType<{ resolved: ResolvedPack }>;
}

/** The views of a resolved pack. The text, which works for any file, follows the first. */
const PACK_TABS: readonly PackTab[] = [
  { id: 'tree', label: 'Tree', filters: true, View: PackTree },
  { id: 'grid', label: 'Grid', filters: true, View: AssetGrid },
  { id: 'resolved', label: 'Resolved', filters: true, View: ResolvedTable },
  { id: 'graph', label: 'Graph', filters: false, View: PackGraph },
];

export function PackView({ path, query }: { path: string; query: UseQueryResult<ResolvedPack> }) {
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
            <View resolved={resolved} />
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
  );
}

function PackToolbar({ resolved }: { resolved: ResolvedPack }) {
  const filter = usePackView((view) => view.filter);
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
        label="Filter by id, file or type"
        value={filter}
        onChange={(text) => usePackView.setState({ filter: text, opened: new Map() })}
      />
      <MenuButton label="Add" commands={additions}>
        <Button icon={Plus} isDisabled={additions.length === 0}>
          Add <ChevronDown />
        </Button>
      </MenuButton>
      <CommandButton command={convert} />
    </div>
  );
}

function Blocker({ resolved }: { resolved: ResolvedPack }) {
  const problem = editBlocker(resolved.root);
  return (
    problem && (
      <div className="banner error" role="alert">
        <SeverityIcon severity="error" />
        <p className="grow">
          Line {problem.line}: {problem.message} Until that is corrected, the pack can be edited
          only as text.
        </p>
        <GoToLine problem={problem} />
      </div>
    )
  );
}

/** Codes of the warnings which mean that the engine sees other entries than the tree shows. */
const UNREAD_CODES = ['computed', 'syntax', 'old-form'];
const MAX_WARNINGS = 20;

function UnreadParts({ resolved: { root } }: { resolved: ResolvedPack }) {
  const warnings = root.problems.filter(
    ({ code, severity }) => severity === 'warning' && UNREAD_CODES.includes(code),
  );
  if (warnings.length === 0) return null;
  return (
    <div className="unread-parts" role="group" aria-label="Warnings about the text">
      {warnings.slice(0, MAX_WARNINGS).map((problem, at) => (
        <Banner key={at} as="div" severity="warning">
          <p className="grow">{problem.message}</p>
          <GoToLine problem={problem} />
        </Banner>
      ))}
    </div>
  );
}

function GoToLine({ problem }: { problem: Problem }) {
  return (
    <Button onPress={() => openIn('packs', problem.file, { ...problem })}>
      Go to line {problem.line}
    </Button>
  );
}

function PackGraph({ resolved: { root } }: { resolved: ResolvedPack }) {
  return <GraphView key={root.path} path={root.path} />;
}
