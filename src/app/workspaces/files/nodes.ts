import { messageOf } from '../../../core/base/problem';
import { archiveFormatOf } from '../../../core/files/archives/registry';
import type { FileIndex, Found } from '../../../core/files/file-index';
import { outermost } from '../../../core/files/operations';
import { folderOf, joinPath } from '../../../core/files/path';
import { SAVE_FOLDER } from '../../../core/files/saving/journal';

export interface FileNode extends Omit<Found, 'path'> {
  /** Its path. */
  readonly id: string;
  readonly name: string;
  /** For folders and archives. */
  readonly children?: readonly FileNode[];
  /** Why it could not be listed. */
  readonly fault?: string;
}

/** An edit in either would do harm, and their changes on disk are not announced. */
const UNLISTED = ['.git', SAVE_FOLDER];

const naturally = new Intl.Collator(undefined, { numeric: true });

/** Only open folders are listed, so the first rows show at once however large the project is. */
export async function nodesIn(
  index: FileIndex,
  folder: string,
  expanded: ReadonlySet<string>,
): Promise<FileNode[]> {
  const listed = (await index.list(folder)).filter(({ name }) => !UNLISTED.includes(name));
  const entries = listed.toSorted(
    (a, b) =>
      Number(a.kind === 'file') - Number(b.kind === 'file') || naturally.compare(a.name, b.name),
  );
  return Promise.all(
    entries.map(async (entry) => {
      const node = { ...entry, id: joinPath(folder, entry.name) };
      if (entry.kind === 'file' && !archiveFormatOf(entry.name)) return node;
      try {
        return {
          ...node,
          children: expanded.has(node.id) ? await nodesIn(index, node.id, expanded) : [],
        };
      } catch (error) {
        return { ...node, children: [], fault: messageOf(error) };
      }
    }),
  );
}

/** Files as a flat list, each under its whole path. */
export async function nodesAt(index: FileIndex, paths: readonly string[]): Promise<FileNode[]> {
  return Promise.all(
    paths.map(async (id) => ({ id, name: id, kind: 'file', source: await index.sourceOf(id) })),
  );
}

/** What takes the place of these paths when they go: the next in their folder, or else that folder. */
export async function neighbourOf(
  index: FileIndex,
  paths: readonly string[],
): Promise<Pick<FileNode, 'id' | 'kind'>> {
  const last = outermost(paths).at(-1) ?? '';
  const gone = new Set(paths);
  const siblings = await nodesIn(index, folderOf(last), new Set());
  const at = siblings.findIndex(({ id }) => id === last);
  const stays = ({ id }: FileNode) => !gone.has(id);
  const sibling = siblings.slice(at).find(stays) ?? siblings.findLast(stays);
  return sibling ?? { id: folderOf(last), kind: 'folder' };
}

/** Where something that is put on this row goes. */
export function folderAt(node: Pick<FileNode, 'id' | 'kind'> | undefined): string {
  if (!node) return '';
  return node.kind === 'folder' ? node.id : folderOf(node.id);
}
