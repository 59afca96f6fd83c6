import { basename, join, relative, resolve, sep } from 'node:path';
import { type Problem, ProblemError } from '../core/base/problem';
import { ArchiveFolders } from '../core/files/archives/archive-folders';
import type { ChangeSet } from '../core/files/changes';
import type { EncodingRule } from '../core/files/encoding-rules';
import { Overlay } from '../core/files/overlay';
import { recover, save } from '../core/files/save';
import { Stage } from '../core/files/stage';
import { type OpenedProject, openProject } from '../core/project/open-project';
import { Disk, liesInside, realPathOf } from '../platform/node/disk';
import { openLocalMounts } from './local-mounts';
import { findRoot, isFolder, nearestFolder } from './root';
import { servedFrom } from './served-from';

export interface LocalProject extends OpenedProject {
  readonly disk: Disk;
  readonly archives: ArchiveFolders;
  /** A command-line path as it runs from the root; it starts with `..` if it lies outside. */
  pathFromRoot(argument: string): string;
  /** A command-line path as a project path. Throws if it lies outside the root. */
  pathOf(argument: string): string;
  /** Like `pathOf`, spelt as in the project if it is there in another letter case or Unicode form. */
  find(argument: string): Promise<string>;
  /** Like `find`. Throws unless it is a folder, which may be a mounted one. */
  findFolder(argument: string): Promise<string>;
  /** Stages the changes, so that `project` shows them, and saves them unless it is a dry run. */
  apply(changes: ChangeSet, options: { readonly dryRun?: boolean }): Promise<Problem[]>;
}

/** Opens the project that `input`, a path on the command line, belongs to. */
export async function openLocalProject(
  input: string,
  options: {
    readonly root?: string;
    readonly mount?: readonly string[];
    readonly encoding?: readonly EncodingRule[];
  },
): Promise<LocalProject> {
  const root = options.root === undefined ? findRoot(resolve(input)) : resolve(options.root);
  if (!isFolder(root)) {
    throw new ProblemError('missing-file', `The root "${options.root ?? root}" is not a folder.`);
  }
  const disk = new Disk(root);
  const anchored = (argument: string) => {
    const path = resolve(argument);
    return liesInside(root, path) ? join(disk.root, relative(root, path)) : realPathOf(path);
  };
  const pathFromRoot = (argument: string) =>
    relative(disk.root, anchored(argument)).split(sep).join('/');

  const recovery = await recover(disk);
  const mounted = await openLocalMounts(options.mount ?? [], pathFromRoot, options.encoding);
  const stage = new Stage(new Overlay(disk, mounted.mounts));
  const archives = new ArchiveFolders(stage);
  const opened = await openProject(basename(root), archives, { encodings: options.encoding });
  const { index } = opened.project;

  const pathOf = (argument: string) => {
    const file = pathFromRoot(argument);
    if (liesInside(disk.root, anchored(argument))) return file;
    const message = `"${argument}" lies outside the project root, ${root}.`;
    throw new ProblemError('outside-root', message, { file });
  };

  return {
    project: { ...opened.project, servedFrom: await servedFrom(root) },
    problems: [...recovery, ...mounted.problems, ...opened.problems],
    disk,
    archives,
    pathFromRoot,
    pathOf,
    find: async (argument) => (await index.find(pathOf(argument)))?.path ?? pathOf(argument),
    async findFolder(argument) {
      const file = pathOf(argument);
      const found = await index.find(file);
      if (found?.kind === 'folder') return found.path;
      throw new ProblemError('missing-file', `There is no folder "${argument}".`, { file });
    },
    async apply(changes, { dryRun }) {
      const transitions = await stage.apply(changes);
      index.forget(transitions.map(({ path }) => path));
      return dryRun ? [] : save(stage, disk);
    },
  };
}

/** `--out` may lie outside the root, and need not exist yet. */
export function openAround(path: string): Promise<LocalProject> {
  return openLocalProject(path, { root: nearestFolder(path) });
}
