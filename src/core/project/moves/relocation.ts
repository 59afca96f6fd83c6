import { sidecarsOf } from '../../assets/registry';
import { groupBy } from '../../base/collections';
import { ProblemError } from '../../base/problem';
import type { Project } from '../../context/project';
import type { Change } from '../../files/changes';
import { notFound } from '../../files/file-system';
import { followLinks } from '../../files/link-moves';
import { realEntry, realPath } from '../../files/links';
import { outermost, planPlainMove } from '../../files/operations';
import { folderOf, foldersAbove, foldName, isInside, joinPath } from '../../files/path';

export interface Move {
  /** A file or a folder. */
  readonly from: string;
  /** Its whole new path. */
  readonly to: string;
}

export interface Relocation {
  /** Each file that moves, sidecars included. */
  readonly files: readonly Move[];
  /** The files and folders that were asked for, spelt as they are, and their sidecars. */
  readonly roots: readonly Move[];
  readonly changes: readonly Change[];
  /** Where a file or folder is afterwards. */
  readonly pathOf: (path: string) => string;
}

/** Where a path is after these moves, by its spelling alone. */
export function movedPath(moves: readonly Move[], path: string): string {
  const move = moves.find(({ from }) => isInside(from, path));
  return move ? move.to + path.slice(move.from.length) : path;
}

/** The moves of single files that carry out these. Throws rather than replace a file unasked. */
export async function relocate(
  project: Project,
  asked: readonly Move[],
  overwrite = false,
): Promise<Relocation> {
  const targets = new Map<string, string>();
  for (const move of asked) {
    const { from, to } = await withoutLinks(project, await withCaseOnDisk(project, move));
    if (from === to) continue;
    targets.set(from, to);
    for (const sidecar of await sidecarsOf(project, from)) {
      targets.set(sidecar, to + sidecar.slice(from.length));
    }
  }
  const changes: Change[] = [];
  for (const from of outermost([...targets.keys()])) {
    const to = targets.get(from) ?? from;
    const replaces = overwrite && (await bothFiles(project, from, to));
    changes.push(
      ...(replaces
        ? [{ kind: 'move', from, to } as const]
        : await planPlainMove(project.index, from, to)),
    );
  }
  const files = changes.filter((change) => change.kind === 'move');
  refuseCollisions(files);
  const { pathOf, changes: relinks } = await followLinks(project.index, (path) => {
    const root = [path, ...foldersAbove(path)].findLast((each) => targets.has(each));
    return root === undefined ? path : (targets.get(root) ?? root) + path.slice(root.length);
  });
  changes.push(...relinks);
  return { files, roots: [...targets].map(([from, to]) => ({ from, to })), changes, pathOf };
}

/** With the folders that exist spelt as they are, so that no twin in another case is made. */
async function withCaseOnDisk({ index }: Project, { from, to }: Move): Promise<Move> {
  const source = await index.find(from);
  if (!source) throw notFound(from);
  if (
    from === '' ||
    (source.kind === 'folder' && isInside(foldName(from), foldName(folderOf(to))))
  ) {
    throw new ProblemError('bad-move', `"${from || '.'}" cannot be moved into itself.`, {
      file: from,
    });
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

/** The move by real paths, which shows where a file would land in itself or on itself. */
async function withoutLinks(project: Project, move: Move): Promise<Move> {
  const { links } = project.index;
  const [from, to] = [await realEntry(links, move.from), await realEntry(links, move.to)];
  if (
    from !== to &&
    (await project.index.find(to))?.path === to &&
    (await realPath(links, from)) === (await realPath(links, to))
  ) {
    const message = `"${move.from}" and "${move.to}" are one file, through a link.`;
    throw new ProblemError('bad-move', message, { file: move.from });
  }
  return withCaseOnDisk(project, { from, to });
}

async function bothFiles({ index }: Project, ...paths: string[]): Promise<boolean> {
  const found = await Promise.all(paths.map((path) => index.findFile(path)));
  return found.every((path, at) => path === paths[at]);
}

function refuseCollisions(files: readonly Move[]): void {
  for (const [to, rivals] of groupBy(files, (file) => file.to)) {
    if (rivals.length === 1) continue;
    const message = `${rivals.map(({ from }) => `"${from}"`).join(' and ')} cannot both become "${to}".`;
    throw new ProblemError('exists', message, { file: to });
  }
}
