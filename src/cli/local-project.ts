import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import {
  distinctProblems,
  hasErrors,
  type Problem,
  ProblemError,
  toProblem,
} from '../core/base/problem';
import type { ProblemCode } from '../core/base/problem-codes';
import { ArchiveFolders } from '../core/files/archives/archive-folders';
import type { ChangeSet } from '../core/files/changes';
import { codePageChooser, type EncodingRule } from '../core/files/encoding-rules';
import type { Found } from '../core/files/file-index';
import { notFound, type ReadableFileSystem } from '../core/files/file-system';
import { combineMounts, type OpenedMount, openMount } from '../core/files/mounts';
import { Overlay } from '../core/files/overlay';
import { resolvePath } from '../core/files/path';
import { save, UNSAVED } from '../core/files/save';
import { StagingArea } from '../core/files/staging-area';
import { readTextFile, type TextFile, toTextFile } from '../core/files/text-file';
import { type OpenedProject, openProject } from '../core/project/open-project';
import { Disk } from '../platform/node/disk';
import { liesInside, realPathOf, wayFrom } from '../platform/node/real-paths';
import { DiskReader } from './disk-reader';
import { OutputGuard } from './output-guard';
import {
  diskAt,
  type FolderProblems,
  lockProject,
  seenFrom,
  waitAndRecoverUpFrom,
  whileLocked,
} from './project-lock';
import { findRoot, isFolder, nearestFolder, servedFrom } from './root';
import { expandOnDisk } from './wildcards';

const RECOVERY_CODES = ['busy', 'kept-both', 'save-rolled-back', 'unfinished-save'];

interface Options {
  readonly root?: string;
  readonly mount?: readonly string[];
  readonly encoding?: readonly EncodingRule[];
}

interface Applying {
  readonly dryRun?: boolean;
  /** The project that the changes were made from, if it is another. */
  readonly madeFrom?: LocalProject;
  /** One of `UNSAVED`. */
  readonly unsaved?: string;
}

/** A project on disk, as a command sees it. */
export interface LocalProject extends OpenedProject {
  readonly disk: Disk;
  readonly reader: DiskReader;
  readonly archives: ArchiveFolders;
  /** It knows the mounted files that were read. A command adds its other inputs. */
  readonly guard: OutputGuard;
  /** A command-line path as it runs from the root; it starts with `..` if it lies outside. */
  pathFromRoot(argument: string): string;
  /** A command-line path as a project path. Throws if it lies outside the root. */
  pathOf(argument: string): string;
  /** Like `pathOf`, spelt as in the project if it is there in another letter case or Unicode form. */
  find(argument: string): Promise<string>;
  /** Like `find`. Throws unless it is a folder, which may be a mounted one. */
  findFolder(argument: string): Promise<string>;
  /** Stages the changes, so that `project` shows them, and saves them unless it is a dry run. */
  apply(changes: ChangeSet, options: Applying): Promise<Problem[]>;
}

/**
 * Opens the project that `input`, a path on the command line, belongs to. With `alone`, no other
 * command or tab changes it until this command ends.
 */
export async function openLocalProject(
  input: string,
  options: Options,
  { alone = false } = {},
): Promise<LocalProject> {
  // An interrupted save may have set the input aside, or the file that marks the root.
  const recovery = await waitAndRecoverUpFrom(resolve(options.root ?? input));
  const root = options.root === undefined ? findRoot(resolve(input)) : resolve(options.root);
  if (!isFolder(root)) {
    throw new ProblemError('missing-file', `The root "${options.root ?? root}" is not a folder.`);
  }
  const disk = diskAt(root);
  const anchored = (argument: string) => {
    const path = resolve(argument);
    if (liesInside(root, path)) return join(disk.root, relative(root, path));
    return liesInside(disk.root, path) ? path : realPathOf(path);
  };
  const pathFromRoot = (argument: string) => wayFrom(disk.root, anchored(argument));

  // It grows, since a save below the root or in a mount shows only when its folder is listed.
  const problems = seenFrom(disk.root, recovery);
  if (alone && !hasErrors(problems)) problems.push(...(await lockProject(disk)));
  const onRecovered = (findings: FolderProblems) => {
    const all = distinctProblems([...problems, ...seenFrom(disk.root, [findings])]);
    problems.splice(0, problems.length, ...all);
  };
  const guard = new OutputGuard(pathFromRoot);
  const readerOfMount = async (folder: string) => {
    (await waitAndRecoverUpFrom(folder, false)).forEach(onRecovered);
    const mount = new DiskReader(diskAt(folder), { isMounted: true, onRecovered });
    guard.protectOnDisk(() => mount.filesRead);
    return mount;
  };
  const { mount = [], encoding } = options;
  const mounted = await openLocalMounts(mount, pathFromRoot, readerOfMount, encoding);
  const reader = new DiskReader(disk, { onRecovered });
  const staging = new StagingArea(new Overlay(reader, mounted.mounts));
  const archives = new ArchiveFolders(staging);
  const opened = await openProject(basename(root), archives, { encodings: encoding });
  const { index } = opened.project;
  problems.push(...mounted.problems, ...opened.problems);

  const pathOf = (argument: string) => {
    const file = pathFromRoot(argument);
    if (liesInside(disk.root, anchored(argument))) return file;
    const message = `"${argument}" lies outside the project root, ${root}.`;
    throw new ProblemError('outside-root', message, { file });
  };

  return {
    project: {
      ...opened.project,
      servedFrom: await servedFrom(root),
      createSha1: () => createHash('sha1'),
    },
    problems,
    disk,
    reader,
    archives,
    guard,
    pathFromRoot,
    pathOf,
    find: async (argument) => (await index.find(pathOf(argument)))?.path ?? pathOf(argument),
    async findFolder(argument) {
      const file = pathOf(argument);
      const found = await index.find(file);
      if (found?.kind === 'folder') return found.path;
      throw new ProblemError('missing-file', `There is no folder "${argument}".`, { file });
    },
    async apply(changes, { dryRun, unsaved = UNSAVED.all, madeFrom }) {
      assertSound(madeFrom?.problems ?? problems, unsaved);
      const objections = distinctProblems(
        outputsOf(changes).flatMap((path) =>
          (madeFrom?.guard ?? guard)
            .problemsWith(join(disk.root, path))
            .map((problem) => ({ ...problem, file: path })),
        ),
      );
      assertSound(objections, unsaved);
      const transitions = await staging.apply(changes);
      index.forget(transitions.map(({ path }) => path));
      if (dryRun || staging.pending.length === 0) return objections;
      return [...objections, ...(await whileLocked(disk, () => save(staging, disk, unsaved)))];
    },
  };
}

/** Opens a project whose files the command changes, going by what it has read in them. */
export async function openForEditing(
  input: string,
  options: Options,
  how = { alone: true },
): Promise<LocalProject> {
  const local = await openLocalProject(input, options, how);
  assertSound(local.problems, UNSAVED.all);
  return local;
}

/** Refuses to edit a project whose settings, mounts or files could not all be read. */
function assertSound(problems: readonly Problem[], unsaved: string): void {
  const fault = problems.find(({ severity }) => severity === 'error');
  if (fault) throw ProblemError.from({ ...fault, message: `${fault.message} ${unsaved}` });
}

/** The paths that the changes create. A file that is edited in place is not among them. */
function outputsOf(changes: ChangeSet): string[] {
  return changes.flatMap((change) => {
    if (change.kind === 'move' || change.kind === 'copy') return change.to;
    const isNew = change.kind === 'write' ? !change.madeFrom : change.kind === 'make-folder';
    return isNew ? change.path : [];
  });
}

/** `--out` may lie outside the root, and need not exist yet. */
export function openAround(path: string): Promise<LocalProject> {
  return openLocalProject(path, { root: nearestFolder(path) });
}

/** What became of interrupted saves in a further project, whose settings are of no concern to `main`. */
export function recoveriesIn({ disk, problems }: LocalProject, main: LocalProject): Problem[] {
  const ofSaves = problems.filter(({ code }) => RECOVERY_CODES.includes(code));
  return seenFrom(main.disk.root, [{ folder: disk.root, problems: ofSaves }]);
}

/** Looks a path up from the root and, failing that, as the shell would complete it. */
export async function findFromRoot(local: LocalProject, argument: string): Promise<Found> {
  const { index } = local.project;
  const fromRoot = isAbsolute(argument) ? undefined : resolvePath('', argument);
  const path = fromRoot ?? local.pathOf(argument);
  const found = (await index.find(path)) ?? (await index.find(local.pathFromRoot(argument)));
  if (!found) throw notFound(path);
  return found;
}

/** Reads a file that the command line names and that may lie outside the root. */
export async function readArgument(local: LocalProject, argument: string): Promise<TextFile> {
  const path = local.pathFromRoot(argument);
  try {
    const real = realPathOf(resolve(argument));
    local.guard.protectOnDisk(() => [real]);
    const { bytes } = await readTextFile(new Disk(dirname(real)), basename(real));
    return toTextFile(path, bytes, codePageChooser(local.project.encodings)(path));
  } catch (error) {
    throw ProblemError.from({ ...toProblem(error, path), file: path });
  }
}

/** Opens the `--mount [AT=]SOURCE` arguments. A later one lies above an earlier one. */
async function openLocalMounts(
  mountArguments: readonly string[],
  nameOf: (source: string) => string,
  readerOf: (folder: string) => Promise<ReadableFileSystem>,
  encodings: readonly EncodingRule[] = [],
): Promise<OpenedMount> {
  const mounts = await Promise.all(mountArguments.map(sourcesOf));
  const opening = mounts
    .flat()
    .reverse()
    .map(async ({ place, source }) => {
      const name = nameOf(source) || '.';
      const refuse = (code: ProblemCode, message: string): OpenedMount => ({
        mounts: [],
        problems: [{ code, severity: 'error', file: name, message }],
      });

      const at = place === undefined ? undefined : resolvePath('', place);
      if (place !== undefined && at === undefined) {
        return refuse(
          'outside-root',
          `Cannot mount at "${place}": it is not a path in the project.`,
        );
      }
      if (!existsSync(source))
        return refuse('missing-file', `The mount "${source}" does not exist.`);
      const real = realPathOf(resolve(source));
      const mount = { name, at, codePages: codePageChooser(encodings)(name) };
      return statSync(real).isDirectory()
        ? openMount({ ...mount, fs: await readerOf(real) })
        : openMount({ ...mount, fs: await readerOf(dirname(real)), archive: basename(real) });
    });
  return combineMounts(await Promise.all(opening));
}

async function sourcesOf(argument: string) {
  // A source may have "=" in its own name.
  const split = existsSync(argument) ? -1 : argument.indexOf('=');
  const place = split < 0 ? undefined : argument.slice(0, split).replace(/^[\\/]+/, '');
  return (await expandOnDisk(argument.slice(split + 1))).map((source) => ({ place, source }));
}
