import type { EntryKind } from '../../../core/files/file-system';
import { folderOf, foldersAbove } from '../../../core/files/path';
import { goToFolder, openFolder, openIn } from '../../session/navigation';
import { createForProject } from '../../session/store';

interface FilesView {
  readonly expanded: ReadonlySet<string>;
  readonly selection: readonly string[];
  /** The selected tile of the folder's grid. */
  readonly tile?: string;
}

/** Outside the component, so that the tree is as it was left after a visit to another workspace. */
export const useFilesView = createForProject<FilesView>(() => ({
  expanded: new Set(),
  selection: [],
}));

/** Selects the paths, and opens the folders above them. */
export function reveal(paths: readonly string[]): void {
  useFilesView.setState(({ expanded }) => ({
    expanded: new Set([...expanded, ...paths.flatMap(foldersAbove)]),
    selection: paths,
  }));
}

/** Puts a file or a folder in the main view. */
export function show(path: string, kind: EntryKind): void {
  if (kind === 'file') openIn('files', path);
  else openFolder(path);
}

/** Shows the folder that holds `path`, and takes the keyboard to its tile. */
export function showInFolder(path: string): void {
  useFilesView.setState({ tile: path });
  goToFolder(folderOf(path));
}

export function setExpanded(folder: string, opens: boolean): void {
  const expanded = new Set(useFilesView.getState().expanded);
  if (opens) expanded.add(folder);
  else expanded.delete(folder);
  useFilesView.setState({ expanded });
}
