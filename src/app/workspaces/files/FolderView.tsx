import { Folder, FolderOpen, Pencil } from 'lucide-react';
import {
  type KeyboardEvent,
  memo,
  type MouseEvent,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { Popover } from 'react-aria-components';
import { firstWhere } from '../../../core/base/collections';
import { count, formatSize } from '../../../core/base/wording';
import type { FileIndex } from '../../../core/files/file-index';
import { folderOf, isInside } from '../../../core/files/path';
import { isPicture } from '../../../core/project/overview/parts';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { goToFile, goToFolder, openFolder } from '../../session/navigation';
import { useFileQuery, useListingQuery } from '../../session/queries';
import { useProject } from '../../session/store';
import { Breadcrumbs } from '../../ui/Breadcrumbs';
import { type Command, commandForKeys, runCommand } from '../../ui/command';
import { Empty } from '../../ui/Empty';
import { useFocusArea } from '../../ui/focus';
import { Loaded } from '../../ui/Loaded';
import { CommandMenu } from '../../ui/Menu';
import { PathEnd } from '../../ui/PathEnd';
import { matchesShortcut } from '../../ui/shortcuts';
import { TILE_PICTURE, TileGrid } from '../../ui/tiles/TileGrid';
import { useLastUsed } from '../../ui/tree/last-used';
import { askToRename } from './actions';
import { commandsFor } from './commands';
import { type FileNode, nodesIn } from './nodes';
import { showInFolder, useFilesView } from './view-state';

const MOSAIC = { pictures: 4, size: 38, loneSize: 76, filesSearched: 500 };

/** A folder's contents, as a grid of thumbnails. */
export function FolderView({ folder }: { folder: string }) {
  const { name } = useProject();
  const area = useFocusArea('folder', '[role=listbox]');
  const query = useListingQuery(['folder', folder], async ({ index }) =>
    (await index.find(folder)) ? nodesIn(index, folder, new Set()) : null,
  );
  const isGone = query.data === null && !query.isFetching;
  useEffect(() => {
    if (isGone) openFolder(folderOf(folder));
  }, [isGone, folder]);
  return (
    <div className="folder-view fill" data-drop-folder={folder}>
      <div className="toolbar">
        <Breadcrumbs label="Folder" root={name} folder={folder} onChange={openFolder} />
        <span className="grow" />
        <span className="muted">{query.data && describe(query.data)}</span>
      </div>
      <div
        ref={area}
        className="fill"
        tabIndex={-1}
        onKeyDown={(event) => {
          if (matchesShortcut(event, 'Backspace') && folder !== '') showInFolder(folder);
        }}
      >
        <Loaded query={query}>
          {(nodes) =>
            nodes?.length ? (
              <FolderGrid key={folder} nodes={nodes} />
            ) : (
              <Empty icon={FolderOpen} title="This folder is empty">
                Drop files here to copy them into it.
              </Empty>
            )
          }
        </Loaded>
      </div>
    </div>
  );
}

function describe(nodes: readonly FileNode[]): string {
  const folders = nodes.filter(({ kind }) => kind === 'folder').length;
  const files = count(nodes.length - folders, 'file');
  return folders > 0 ? `${count(folders, 'folder')}, ${files}` : files;
}

function FolderGrid({ nodes }: { nodes: readonly FileNode[] }) {
  const groups = useMemo(() => [{ tiles: nodes }], [nodes]);
  const tile = useFilesView((view) => view.tile);
  const selected = useMemo(() => nodes.find(({ id }) => id === tile), [nodes, tile]);
  const commands = selected ? tileCommands(selected) : [];
  const onFocus = useLastUsed(() => commands.map((each) => ({ ...each, subject: selected?.name })));
  const menuAnchor = useRef<Element>(null);
  const [hasMenu, setHasMenu] = useState(false);

  function openMenu(event: KeyboardEvent | MouseEvent, anchor: HTMLElement | null) {
    if (!anchor) return;
    event.preventDefault();
    anchor.click();
    menuAnchor.current = anchor;
    setHasMenu(true);
  }
  function onKeyDown(event: KeyboardEvent) {
    const command = commandForKeys(commands, event.nativeEvent);
    if (command) {
      event.preventDefault();
      runCommand(command);
    } else if (event.key === 'ContextMenu' || matchesShortcut(event, 'Shift+F10'))
      openMenu(event, event.currentTarget.querySelector('[aria-selected=true]'));
  }

  return (
    <>
      <div
        className="fill"
        onFocus={onFocus}
        onKeyDown={onKeyDown}
        onContextMenu={(event) => openMenu(event, (event.target as Element).closest('.tile'))}
      >
        <TileGrid
          label="Contents of the folder"
          groups={groups}
          selected={tile}
          onSelect={({ id }) => useFilesView.setState({ tile: id })}
          onAction={({ id, kind }) => (kind === 'folder' ? goToFolder : goToFile)(id)}
          hintOf={({ name }) => name}
          renderTile={(node) => <Tile node={node} />}
        />
      </div>
      <Popover
        className="popover"
        triggerRef={menuAnchor}
        isOpen={hasMenu}
        onOpenChange={setHasMenu}
      >
        <CommandMenu label="File" commands={commands} onClose={() => setHasMenu(false)} />
      </Popover>
    </>
  );
}

function tileCommands(node: FileNode): Command[] {
  const rename = {
    label: 'Rename…',
    icon: Pencil,
    shortcuts: ['F2'],
    isDisabled: node.source !== undefined,
    run: () => askToRename(node.id),
  };
  return [rename, ...commandsFor([node], 'grid')];
}

const Tile = memo(function Tile({ node: { id, name, kind } }: { node: FileNode }) {
  return (
    <>
      {kind === 'folder' ? <FolderPicture folder={id} /> : <FilePicture path={id} />}
      <PathEnd className="tile-name">{name}</PathEnd>
    </>
  );
});

function FilePicture({ path }: { path: string }) {
  const { data } = useFileQuery(path, ['size'], async ({ fs }) => (await fs.stat(path))?.size ?? 0);
  return (
    <>
      <Thumbnail path={path} size={TILE_PICTURE} />
      {data !== undefined && <span className="badge">{formatSize(data)}</span>}
    </>
  );
}

function FolderPicture({ folder }: { folder: string }) {
  const { data = [] } = useListingQuery(['mosaic', folder], ({ index }) =>
    picturesIn(index, folder),
  );
  return (
    <span className="tile-folder">
      {data.map((path) => (
        <Thumbnail key={path} path={path} size={data.length > 1 ? MOSAIC.size : MOSAIC.loneSize} />
      ))}
      {data.length === 0 && <Folder />}
    </span>
  );
}

/** The first few pictures below a folder. */
async function picturesIn(index: FileIndex, folder: string): Promise<string[]> {
  const { files } = await index.walk();
  const start = firstWhere(files, (path) => path > `${folder}/`);
  const pictures: string[] = [];
  for (const path of files.slice(start, start + MOSAIC.filesSearched)) {
    if (!isInside(folder, path) || pictures.length === MOSAIC.pictures) break;
    if (isPicture(path)) pictures.push(path);
  }
  return pictures;
}
