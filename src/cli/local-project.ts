import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { type Problem, ProblemError } from '../core/base/problem';
import { SETTINGS_FILE } from '../core/context/settings';
import { ArchiveFolders } from '../core/files/archives/archive-folders';
import type { ChangeSet } from '../core/files/changes';
import { Overlay } from '../core/files/overlay';
import { recover, save } from '../core/files/save';
import { Stage } from '../core/files/stage';
import { type OpenedProject, openProject } from '../core/project/open-project';
import { Disk, liesInside, realPathOf } from '../platform/node/disk';
import { openLocalMounts } from './local-mounts';

export interface LocalProject extends OpenedProject {
  readonly disk: Disk;
  readonly archives: ArchiveFolders;
  /** A command-line path as it runs from the root; it starts with `..` if it lies outside. */
  pathFromRoot(argument: string): string;
  /** A command-line path as a project path. Throws if it lies outside the root. */
  pathOf(argument: string): string;
  /** Stages the changes, so that `project` shows them, and saves them unless it is a dry run. */
  apply(changes: ChangeSet, options: { readonly dryRun?: boolean }): Promise<Problem[]>;
}

/** Opens the project that `input`, a path on the command line, belongs to. */
export async function openLocalProject(
  input: string,
  options: { readonly root?: string; readonly mount?: readonly string[] },
): Promise<LocalProject> {
  const root = options.root === undefined ? findRoot(resolve(input)) : resolve(options.root);
  if (!isFolder(root)) {
    const missing = options.root ?? input;
    throw new ProblemError('missing-file', `"${missing}" does not exist, or is not in a folder.`, {
      file: missing,
    });
  }
  const disk = new Disk(root);
  const anchored = (argument: string) => {
    const path = resolve(argument);
    return liesInside(root, path) ? join(disk.root, relative(root, path)) : realPathOf(path);
  };
  const pathFromRoot = (argument: string) =>
    relative(disk.root, anchored(argument)).split(sep).join('/');

  const recovery = await recover(disk);
  const mounted = await openLocalMounts(options.mount ?? [], pathFromRoot);
  const stage = new Stage(new Overlay(disk, mounted.mounts));
  const archives = new ArchiveFolders(stage);
  const opened = await openProject(basename(root), archives);

  return {
    project: opened.project,
    problems: [...recovery, ...mounted.problems, ...opened.problems],
    disk,
    archives,
    pathFromRoot,
    pathOf(argument) {
      const file = pathFromRoot(argument);
      if (liesInside(disk.root, anchored(argument))) return file;
      throw new ProblemError(
        'outside-root',
        `"${argument}" lies outside the project root, ${root}.`,
        { file },
      );
    },
    async apply(changes, { dryRun }) {
      const transitions = await stage.apply(changes);
      opened.project.index.forget(transitions.map(({ path }) => path));
      return dryRun ? [] : save(stage, disk);
    },
  };
}

/** `--out` may lie outside the root, and need not exist yet. */
export function openAround(path: string): Promise<LocalProject> {
  const isTop = existsSync(path) || dirname(path) === path;
  return isTop ? openLocalProject(path, { root: path }) : openAround(dirname(path));
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function findRoot(input: string): string {
  const start = isFolder(input) ? input : dirname(input);
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, SETTINGS_FILE))) return folder;
    if (dirname(folder) === folder) break;
  }
  if (start === input) return input;
  return liesInside(process.cwd(), input) ? process.cwd() : start;
}
