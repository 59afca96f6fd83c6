import { compareText, groupBy } from '../../base/collections';
import { extensionOf, isInside, nameOf } from '../../files/path';
import { isPrefixFile } from '../../materials/game-paths/prefix-file';
import type { ReferenceGraph } from './graph';
import type { ScannedFile } from './scan-file';

export interface PassedOver {
  /** An extension with its dot, or the reason for which files of any kind were not read. */
  readonly kind: string;
  readonly files: number;
}

/** The kinds of file that could name others and were not read, the most numerous first. */
export function passedOverIn(graph: ReferenceGraph, folder = ''): PassedOver[] {
  const { paths } = graph;
  const opened = new Set(paths.roots.map((root) => root.folder));
  const kindOf = ({ path, type, unread }: ScannedFile) => {
    if (unread === 'failed') return 'unreadable';
    if (unread === 'passed-over')
      return paths.isStub(path) ? 'header copies' : paths.survey.ignored.get(path);
    // Data of no known format is checked for its syntax alone.
    const isRead =
      (type?.scan !== undefined && !type.mentionsIn) ||
      (type?.namesNothing ?? (isPrefixFile(path) || opened.has(path)));
    if (isRead || nameOf(path).startsWith('.')) return undefined;
    return extensionOf(path) === '' ? 'no extension' : `.${extensionOf(path)}`;
  };
  const files = [...graph.files].filter(({ path }) => isInside(folder, path));
  return [...groupBy(files, kindOf)]
    .flatMap(([kind, { length }]) => (kind === undefined ? [] : { kind, files: length }))
    .sort((a, b) => b.files - a.files || compareText(a.kind, b.kind));
}

/** `.xml (30), .py (11)`. */
export function describePassedOver(kinds: readonly PassedOver[]): string {
  return kinds.map(({ kind, files }) => `${kind} (${files.toLocaleString('en')})`).join(', ');
}
