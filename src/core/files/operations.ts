import { ProblemError } from '../base/problem';
import type { Change } from './changes';
import type { FileIndex, Found } from './file-index';
import { notFound, type ReadableFileSystem } from './file-system';
import { folderOf, foldersAbove, foldName, isInside, joinPath, nameOf } from './path';

/**
 * Moves a file, a link, or a folder with all that the project has in it. References are left as
 * they are.
 */
export async function planPlainMove(index: FileIndex, from: string, to: string): Promise<Change[]> {
  if (from === to) return [];
  const entries = await ownEntries(index, from);
  const changesCase = foldName(from) === foldName(to);
  const occupant = (await index.find(to)) ?? ((await index.links?.at(to)) && { path: to });
  if (occupant && !(changesCase && occupant.path === from)) throw taken(occupant.path);
  if (isInside(from, to)) {
    throw new ProblemError('exists', `"${from}" cannot be moved into itself.`, { file: from });
  }
  const folders = entries.filter(({ kind }) => kind === 'folder');
  return [...transfers('move', entries, from, to), ...removals(folders)];
}

/** Copies a file or a folder, also out of a mount or an archive. */
export async function planCopy(
  project: { readonly index: FileIndex; readonly fs: Pick<ReadableFileSystem, 'read'> },
  from: string,
  to: string,
): Promise<Change[]> {
  const { index, fs } = project;
  const occupant = await index.find(to);
  if (occupant) throw taken(occupant.path);
  const entries = await entriesAt(index, await existing(index, from));
  const changes = transfers('copy', entries, from, to);
  // A mount may be gone by the time of the save, so its files are read now.
  for (const [at, { source }] of entries.entries()) {
    const change = changes[at];
    if (source === undefined || change?.kind !== 'copy') continue;
    changes[at] = { kind: 'write', path: change.to, bytes: await fs.read(change.from) };
  }
  return changes;
}

export async function planRemoval(index: FileIndex, paths: readonly string[]): Promise<Change[]> {
  const entries = await Promise.all(outermost(paths).map((path) => ownEntries(index, path)));
  return entries.flatMap(removals);
}

/** Without the paths that lie in a folder which is among them. */
export function outermost(paths: readonly string[]): string[] {
  const all = new Set(paths);
  return [...all].filter((path) => !foldersAbove(path).some((folder) => all.has(folder)));
}

/** `path`, or else the first of `name_2.ext`, `name_3.ext`, ... that nothing has. */
export async function freePath(
  index: FileIndex,
  path: string,
  reserved: ReadonlySet<string> = new Set(),
): Promise<string> {
  // Up to the first dot, so that `game.pack.json` keeps the ending that makes it a pack.
  const [, stem = '', ending = ''] = /^(.[^.]*)(.*)$/s.exec(nameOf(path)) ?? [];
  let free = path;
  for (let number = 2; reserved.has(free) || (await index.find(free)); number++) {
    free = joinPath(folderOf(path), `${stem}_${number}${ending}`);
  }
  return free;
}

function transfers(kind: 'move' | 'copy', entries: readonly Found[], from: string, to: string) {
  return entries.map((entry): Change => {
    const path = to + entry.path.slice(from.length);
    return entry.kind === 'folder'
      ? { kind: 'make-folder', path, origin: entry.path }
      : { kind, from: entry.path, to: path };
  });
}

function removals(entries: readonly Found[]): Change[] {
  return entries.toReversed().map(({ path }) => ({ kind: 'remove', path }));
}

async function existing(index: FileIndex, path: string): Promise<Found> {
  const found = await index.find(path);
  if (found?.path !== path || path === '') throw notFound(path);
  return found;
}

async function ownEntries(index: FileIndex, path: string): Promise<Found[]> {
  const found = await existing(index, path);
  if (found.source !== undefined) {
    const message = `"${path}" comes from ${found.source}, so it cannot be moved or deleted.`;
    throw new ProblemError('read-only', message, { file: path });
  }
  return (await entriesAt(index, found)).filter(({ source }) => source === undefined);
}

/**
 * An entry and all below it, each folder before what it holds. Unlike a walk it skips nothing, and
 * takes every link for a file.
 */
async function entriesAt(index: FileIndex, top: Found): Promise<Found[]> {
  if (top.kind === 'file' || top.isLink) return [{ ...top, kind: 'file' }];
  const listed = (await index.list(top.path)).filter(({ isLink }) => !isLink);
  const links = (await index.links?.namesIn(top.path)) ?? [];
  const below = [...listed, ...links.map((name) => ({ name, kind: 'file' as const }))].map(
    ({ name, ...facts }) => entriesAt(index, { ...facts, path: joinPath(top.path, name) }),
  );
  return [top, ...(await Promise.all(below)).flat()];
}

function taken(path: string): ProblemError {
  return new ProblemError('exists', `"${path}" exists already.`, { file: path });
}
