import { sidecarsOf } from '../../assets/registry';
import { ProblemError } from '../../base/problem';
import type { Project } from '../../context/project';
import type { Change } from '../../files/changes';
import { notFound } from '../../files/file-system';
import { folderOf, foldersAbove, foldName, isInside, joinPath, nameOf } from '../../files/path';

export interface Move {
  /** A file or a folder. */
  readonly from: string;
  /** Its whole new path. */
  readonly to: string;
}

export interface Relocation {
  /** Each file that moves, sidecars included. */
  readonly files: readonly Move[];
  readonly changes: readonly Change[];
  /** Where a file or folder is afterwards. */
  readonly pathOf: (path: string) => string;
}

/** The moves of single files that carry out these. Throws rather than replace a file unasked. */
export async function relocate(
  project: Project,
  asked: readonly Move[],
  overwrite = false,
): Promise<Relocation> {
  const targets = new Map<string, string>();
  for (const move of asked) {
    const { from, to } = await spelt(project, move);
    if (from === to) continue;
    targets.set(from, to);
    for (const sidecar of await sidecarsOf(project, from)) {
      targets.set(sidecar, to + sidecar.slice(from.length));
    }
  }
  for (const from of targets.keys()) {
    if (foldersAbove(from).some((folder) => targets.has(folder))) targets.delete(from);
  }

  const changes: Change[] = [];
  for (const [from, to] of targets) await addChanges(project, { from, to }, changes);
  const files = changes.filter((change) => change.kind === 'move');
  await refuseClashes(project, files, overwrite);
  const pathOf = (path: string) => {
    const root = [path, ...foldersAbove(path)].find((each) => targets.has(each));
    return root === undefined ? path : (targets.get(root) ?? root) + path.slice(root.length);
  };
  return { files, changes, pathOf };
}

/** With the folders that exist spelt as they are, so that no twin in another case is made. */
async function spelt({ index }: Project, { from, to }: Move): Promise<Move> {
  const source = await index.find(from);
  if (!source) throw notFound(from);
  const refuse = (code: string, message: string) => new ProblemError(code, message, { file: from });
  if (source.source !== undefined) {
    throw refuse('read-only', `"${from}" comes from ${source.source}, so it cannot be moved.`);
  }
  if (
    from === '' ||
    (source.kind === 'folder' && isInside(foldName(from), foldName(folderOf(to))))
  ) {
    throw refuse('bad-move', `"${from || '.'}" cannot be moved into itself.`);
  }
  for (const folder of foldersAbove(to)) {
    const found = await index.find(folder);
    if (found?.kind !== 'folder') continue;
    return {
      from: source.path,
      to: joinPath(found.path, to.slice(folder === '' ? 0 : folder.length + 1)),
    };
  }
  return { from: source.path, to };
}

/** A folder is removed only once it is empty, so whatever could not be listed stays where it is. */
async function addChanges(project: Project, { from, to }: Move, changes: Change[]): Promise<void> {
  if ((await project.index.find(from))?.kind === 'file') {
    changes.push({ kind: 'move', from, to });
    return;
  }
  const entries = (await project.index.list(from)).filter(({ source }) => source === undefined);
  if (entries.length === 0) changes.push({ kind: 'make-folder', path: to });
  for (const { name } of entries) {
    await addChanges(project, { from: joinPath(from, name), to: joinPath(to, name) }, changes);
  }
  changes.push({ kind: 'remove', path: from });
}

async function refuseClashes(
  { index }: Project,
  files: readonly Move[],
  overwrite: boolean,
): Promise<void> {
  const taken = new Set<string>();
  for (const { from, to } of files) {
    const found = await index.find(to);
    const isFree = !found || found.source !== undefined || found.path === from;
    const isReplaced = overwrite && found?.kind === 'file' && found.path === to;
    if (!(isFree || isReplaced) || taken.has(to)) {
      const message = `"${found?.path ?? to}" exists already, so "${nameOf(from)}" was not moved.`;
      throw new ProblemError('exists', message, { file: found?.path ?? to });
    }
    taken.add(to);
  }
}
