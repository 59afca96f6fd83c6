import type { Bytes } from '../../base/bytes';
import { CaseTwins } from '../case-twins';
import { type Content, contentAt } from '../content';
import type { FileSystem, ReadableFileSystem } from '../file-system';
import { inParallel } from '../in-parallel';
import type { Link } from '../links';
import { foldersAbove } from '../path';
import type { Transition } from '../staging-area';
import { fingerprintOf, type Journal, JOURNAL_VERSION, onBehalfOf, slotPath } from './journal';

export interface Batch {
  readonly journal: Journal;
  /** For each written path: its bytes, or the slot that holds them. */
  readonly contents: ReadonlyMap<string, Bytes | number>;
  /** The permissions that new files and folders take over from those they come from. */
  readonly modes: ReadonlyMap<string, number | undefined>;
  readonly links: readonly (readonly [path: string, link: Link])[];
}

/** Works out the steps of a save, and fills the slots of backups and copies. The project is not touched. */
export async function prepareBatch(
  disk: FileSystem,
  store: ReadableFileSystem,
  due: readonly Transition[],
): Promise<Batch> {
  const needed = new Set(due.flatMap(foldersNeededBy));
  const kinds = await kindsOnDisk(disk, due, needed);
  const sources = new Set(due.map(({ after }) => after.kind === 'stored' && after.path));
  // Such a file is replaced where it is, which keeps its permissions and any link to it.
  const staysInPlace = ({ path, before, after }: Transition) =>
    before.kind === 'bytes' && after.kind === 'bytes' && !sources.has(path);

  let slots = 0;
  const onDisk = due.filter(({ path }) => ['stored', 'link'].includes(kinds.get(path) ?? ''));
  const links = due.flatMap(({ path, after }) =>
    after.kind === 'link' ? [[path, after.link] as const] : [],
  );
  const journal: Journal = {
    version: JOURNAL_VERSION,
    setAside: onDisk
      .filter((edit) => !staysInPlace(edit))
      .map(({ path }) => ({ path, slot: slots++ })),
    removedFolders: due
      .filter(({ path }) => kinds.get(path) === 'folder' && !needed.has(path))
      .map(({ path }) => path),
    madeFolders: [...needed].filter((folder) => kinds.get(folder) !== 'folder').sort(),
    moved: [],
    written: [],
    linked: links.map(([path, { to }]) => ({ path, to })),
    folderModes: [],
  };

  const modes = new Map<string, number | undefined>();
  // Only a store with links has modes, and asking a browser is slow.
  const modeOf = async (path: string) => disk.links && (await disk.stat(path))?.mode;
  await inParallel(due, async ({ path, after }) => {
    const origin = after.kind === 'bytes' || after.kind === 'folder' ? after.origin : undefined;
    if (origin !== undefined && kinds.has(origin)) modes.set(path, await modeOf(origin));
  });
  await inParallel(journal.removedFolders, async (path) => {
    const mode = await modeOf(path);
    if (mode !== undefined) journal.folderModes.push({ path, mode });
  });

  const unclaimed = new Map(journal.setAside.map(({ path, slot }) => [path, slot]));
  const contents = new Map<string, Bytes | number>();
  const fillSlot = async (path: string, bytes: Bytes, origin = path) => {
    const slot = slots++;
    await onBehalfOf(path, disk.write(slotPath(slot), bytes, await modeOf(origin)));
    return slot;
  };
  await inParallel(due, async (edit) => {
    const { path, after } = edit;
    if (after.kind !== 'bytes') return;
    const replaces = kinds.get(path) === 'stored' && staysInPlace(edit);
    const backup = replaces ? await fillSlot(path, await disk.read(path)) : undefined;
    journal.written.push({ path, fingerprint: fingerprintOf(after.bytes), backup });
    contents.set(path, after.bytes);
  });
  // One by one, since a copy may be large.
  for (const { path, after } of due) {
    if (after.kind !== 'stored') continue;
    const slot = unclaimed.get(after.path);
    unclaimed.delete(after.path);
    if (slot === undefined) {
      const bytes = await store.read(after.path);
      journal.written.push({ path, fingerprint: fingerprintOf(bytes) });
      contents.set(path, await fillSlot(path, bytes, after.path));
    } else journal.moved.push({ path, slot });
  }
  return { journal, contents, modes, links };
}

function foldersNeededBy({ path, after }: Transition): string[] {
  if (after.kind === 'absent') return [];
  const above = foldersAbove(path).slice(0, -1);
  return after.kind === 'folder' ? [path, ...above] : above;
}

async function kindsOnDisk(disk: FileSystem, due: readonly Transition[], folders: Set<string>) {
  const view = new CaseTwins(disk, due);
  const kinds = new Map<string, Content['kind']>();
  const paths = new Set([...due.map(({ path }) => path), ...folders]);
  await inParallel([...paths], async (path) => kinds.set(path, (await contentAt(view, path)).kind));
  return kinds;
}
