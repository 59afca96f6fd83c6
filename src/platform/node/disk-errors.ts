import { setTimeout as pause } from 'node:timers/promises';
import { ProblemError } from '../../core/base/problem';
import { notFound } from '../../core/files/file-system';

const MISSING = ['ENOENT', 'ENOTDIR'];

const DENIED =
  process.platform === 'win32'
    ? 'another program has it open, or permission is denied'
    : 'permission is denied';

const CAUSES: Partial<Record<string, string>> = {
  EACCES: DENIED,
  EPERM: DENIED,
  EBUSY: 'another program has it open',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  ENOTEMPTY: 'the folder is not empty',
  EROFS: 'the disk is read-only',
  EXDEV: 'it lies on another disk than the root of the project',
};

/** Thrown before replacing a read-only file on Windows, whose own error would not say why. */
export class ReadOnlyFile extends Error {}

export function cannotUse(path: string, cause: string): ProblemError {
  return new ProblemError('io', `Cannot use "${path}": ${cause}.`, { file: path });
}

/** Rewords a system error as a problem with `path`. Any other error is returned as it is. */
export function explainDiskError(error: unknown, path: string): unknown {
  if (error instanceof ReadOnlyFile) return cannotUse(path, 'it is read-only');
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const code = String(error.code);
  if (MISSING.includes(code)) return notFound(path);
  return cannotUse(path, CAUSES[code] ?? code);
}

/** Pauses between tries. Virus scanners and sync clients open each new file for a moment. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1600];
/** A read that is denied is seldom allowed later, and a project may hold many such folders. */
const PAUSES_FOR_DENIED_READ = 3;

/** Tries again for some three seconds while another program has the file open. */
export async function retryIfBusy<T>(
  purpose: 'read' | 'change',
  attempt: () => Promise<T>,
): Promise<T> {
  for (const [tries, ms] of PAUSES_MS.entries()) {
    try {
      return await attempt();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows denies replacing a file that is open, and any use of one that is being deleted.
      const isDenied = process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES');
      const mayPass = isDenied && (purpose === 'change' || tries < PAUSES_FOR_DENIED_READ);
      if (code !== 'EBUSY' && !mayPass) throw error;
    }
    await pause(ms);
  }
  return attempt();
}
