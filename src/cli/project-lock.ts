// Locks projects against other commands and tabs, and recovers interrupted saves.
// Roots nest: one command may take a whole mod for its project, and another one addon of it. A
// command gives way to those above its root, and waits for those below as it comes upon them.
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pLimit from 'p-limit';
import { getOrCreate } from '../core/base/collections';
import { hasErrors, type Problem, ProblemError, toProblem } from '../core/base/problem';
import { recover } from '../core/files/save';
import { BATCH_FOLDER, SAVE_FOLDER } from '../core/files/saving/journal';
import {
  acquireSaveLock,
  holdsSaveLock,
  otherLockHolders,
  type Release,
  waitForLock,
} from '../core/files/saving/save-lock';
import { Disk } from '../platform/node/disk';
import { realPathOf, wayFrom } from '../platform/node/real-paths';
import { interruption } from './interruption';

/** Problems whose paths run from `folder`. */
export interface FolderProblems {
  readonly folder: string;
  readonly problems: readonly Problem[];
}

const disks = new Map<string, Disk>();
const releases: Release[] = [];
const oneByOne = pLimit(1);

/** The process's one `Disk` for a root, since a save lock belongs to a `Disk` object. */
export function diskAt(root: string): Disk {
  return getOrCreate(disks, realPathOf(root), () => new Disk(root));
}

export function seenFrom(root: string, findings: readonly FolderProblems[]): Problem[] {
  return findings.flatMap(({ folder, problems }) =>
    problems.map((problem) => ({ ...problem, file: wayFrom(root, join(folder, problem.file)) })),
  );
}

/** Waits for the commands and saves under way in `folder` and above it, and undoes killed ones. */
export async function waitAndRecoverUpFrom(folder: string, ours = true): Promise<FolderProblems[]> {
  const findings: FolderProblems[] = [];
  for (const each of savingAtOrAbove(realPathOf(folder)))
    findings.push(await waitAndRecover(each, ours));
  return findings;
}

/** The same for one folder. One that is not `ours`, such as a mount, is never written to. */
export async function waitAndRecover(folder: string, ours = true): Promise<FolderProblems> {
  const disk = diskAt(folder);
  try {
    if (holdsSaveLock(disk)) return { folder, problems: [] };
    await waitForLock(interruption, async () =>
      ours || hasBatch(folder) ? otherLockHolders(disk) : [],
    );
    if (ours && !isAnotherUsers(folder)) return { folder, problems: await recover(disk) };
    return { folder, problems: hasBatch(folder) ? [leftUnfinished(folder)] : [] };
  } catch (error) {
    return { folder, problems: [toProblem(error, SAVE_FOLDER)] };
  }
}

/** Runs `work` while no other command or tab changes the files below the root. */
export function whileLocked(disk: Disk, work: () => Promise<Problem[]>): Promise<Problem[]> {
  return oneByOne(async () => {
    const { release, problems } = await claim(disk);
    try {
      return [...problems, ...(await work())];
    } finally {
      await release();
    }
  });
}

/** The same, from now until `unlockProjects`. */
export async function lockProject(disk: Disk): Promise<Problem[]> {
  try {
    const { release, problems } = await claim(disk);
    releases.push(release);
    return problems;
  } catch (error) {
    // A folder that takes no claim takes no save either, and can still be read.
    if (error instanceof ProblemError && error.code === 'io') return [];
    throw error;
  }
}

export async function unlockProjects(): Promise<void> {
  for (const release of releases.splice(0).reverse()) await release();
}

/** Locks the root and then looks for locks above, so that one of two nested commands sees the other. */
async function claim(disk: Disk): Promise<{ release: Release; problems: Problem[] }> {
  const problems: Problem[] = [];
  if (holdsSaveLock(disk)) return { release: () => Promise.resolve(), problems };
  for (;;) {
    const release = await acquireSaveLock(disk, interruption);
    const outer = await firstInUse(savingAtOrAbove(disk.root).filter((at) => at !== disk.root));
    if (outer === undefined) {
      const own = hasBatch(disk.root) ? await recover(disk) : [];
      return { release, problems: [...problems, ...own] };
    }
    await release();
    problems.push(...seenFrom(disk.root, [await waitAndRecover(outer)]));
    const failure = problems.find((problem) => hasErrors([problem]));
    if (failure) throw ProblemError.from(failure);
  }
}

async function firstInUse(folders: readonly string[]): Promise<string | undefined> {
  for (const folder of folders) {
    const rivals = await otherLockHolders(diskAt(folder)).catch(() => []);
    if (rivals.length > 0 || (hasBatch(folder) && !holdsSaveLock(diskAt(folder)))) return folder;
  }
  return undefined;
}

/** From the top down. */
function savingAtOrAbove(folder: string): string[] {
  const above = dirname(folder) === folder ? [] : savingAtOrAbove(dirname(folder));
  return existsSync(join(folder, SAVE_FOLDER)) ? [...above, folder] : above;
}

function hasBatch(folder: string): boolean {
  return existsSync(join(folder, BATCH_FOLDER));
}

/** Whether a stranger left the journal, as anyone can in /tmp. Such a journal must not move our files. */
function isAnotherUsers(folder: string): boolean {
  const owner = statSync(join(folder, SAVE_FOLDER), { throwIfNoEntry: false })?.uid;
  const isOpenToAll = (statSync(folder).mode & 0o002) !== 0;
  return isOpenToAll && owner !== undefined && owner !== (process.getuid?.() ?? owner);
}

function leftUnfinished(folder: string): Problem {
  const message = `A save in ${folder} was interrupted, so files may be missing there. Its owner can put them back by running any packwright command in that folder.`;
  return { code: 'unfinished-save', severity: 'error', file: SAVE_FOLDER, message };
}
