import { foldersAbove } from '../../../core/files/path';
import { createForProject } from '../../session/store';

interface FilesView {
  readonly expanded: ReadonlySet<string>;
  readonly selection: readonly string[];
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

export function setExpanded(folder: string, opens: boolean): void {
  const expanded = new Set(useFilesView.getState().expanded);
  if (opens) expanded.add(folder);
  else expanded.delete(folder);
  useFilesView.setState({ expanded });
}
