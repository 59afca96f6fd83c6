import { useDeferredValue, useEffect, useState } from 'react';
import { count } from '../../../core/base/wording';
import { pathMatcher, type SearchMode } from '../../../core/files/search';
import { identitiesMatching, useIdentities } from '../../parts/inspector/identities';
import { useCommands } from '../../session/commands';
import { useNavigation } from '../../session/navigation';
import { useListingQuery } from '../../session/queries';
import { session } from '../../session/store';
import { Empty } from '../../ui/Empty';
import { useFocusArea } from '../../ui/focus';
import { Loaded } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { Segmented } from '../../ui/Segmented';
import { SearchField } from '../../ui/TextField';
import { addingCommands, createSidecarsCommand } from './commands';
import { FileTree } from './FileTree';
import { folderAt, nodesAt, nodesIn } from './nodes';
import { reveal, useFilesView } from './view-state';

const MODES = [
  { id: 'name', label: 'Name' },
  { id: 'glob', label: 'Glob' },
  { id: 'regex', label: 'Regex' },
] as const;

const MAX_FOUND = 5000;

async function selectedFolder(): Promise<string> {
  const { open, folder = '' } = useNavigation.getState();
  if (open.files === undefined) return folder;
  const found = await session().project.index.find(useFilesView.getState().selection.at(-1) ?? '');
  return folderAt(found && { id: found.path, kind: found.kind });
}

const ADDING = addingCommands(selectedFolder);

export function FileBrowser({ open }: { open: string }) {
  const [text, setText] = useState('');
  const [mode, setMode] = useState<SearchMode>('name');
  const query = useDeferredValue(text);
  const searchArea = useFocusArea('file-search', 'input');
  const listArea = useFocusArea('file-list', '[role=tree]');
  useCommands([...ADDING, createSidecarsCommand]);
  useEffect(() => {
    if (open !== '' && !useFilesView.getState().selection.includes(open)) reveal([open]);
  }, [open]);

  function search(typed: string) {
    setText(typed);
    if (typed === '') reveal(useFilesView.getState().selection);
  }

  return (
    <div className="fill" data-drop-folder="">
      <div className="toolbar">
        <h2 className="grow">Files</h2>
        {ADDING.map((command) => (
          <CommandIconButton key={command.label} command={command} />
        ))}
      </div>
      <div ref={searchArea} className="file-search stack">
        <SearchField label="Search files" value={text} onChange={search} />
        {text !== '' && (
          <Segmented label="Search by" options={MODES} value={mode} onChange={setMode} />
        )}
      </div>
      <div ref={listArea} className="fill" tabIndex={-1}>
        {query === '' ? <AllFiles /> : <FoundFiles query={query} mode={mode} />}
      </div>
    </div>
  );
}

function AllFiles() {
  const expanded = useFilesView((view) => view.expanded);
  const tree = useListingQuery(
    ['file-tree', ...expanded],
    ({ index }) => nodesIn(index, '', expanded),
    { keepPrevious: true },
  );
  return (
    <Loaded query={tree}>
      {(nodes) =>
        nodes.length > 0 ? (
          <FileTree nodes={nodes} />
        ) : (
          <Empty>The project is empty. Drop files here, or make one with the buttons above.</Empty>
        )
      }
    </Loaded>
  );
}

function FoundFiles({ query, mode }: { query: string; mode: SearchMode }) {
  const identified = identitiesMatching(useIdentities(), mode === 'name' ? query : '').map(
    ({ sidecar }) => sidecar.owner,
  );
  const found = useListingQuery(
    ['file-search', mode, query, identified],
    async ({ index }) => {
      const matches = pathMatcher(query, mode);
      const owners = new Set(identified);
      const paths = (await index.walkWithMounts()).files.filter(
        (path) => matches(path) || owners.has(path),
      );
      return { total: paths.length, nodes: await nodesAt(index, paths.slice(0, MAX_FOUND)) };
    },
    { keepPrevious: true, gcTime: 0 },
  );
  return (
    <Loaded query={found}>
      {({ total, nodes }) => (
        <>
          <p className="found-count muted" role="status">
            {total > nodes.length && `The first ${nodes.length.toLocaleString('en')} of `}
            {count(total, 'file')}
          </p>
          {total > 0 && <FileTree nodes={nodes} isFlat />}
        </>
      )}
    </Loaded>
  );
}
