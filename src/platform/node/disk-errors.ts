import { ProblemError } from '../../core/base/problem';
import { notFound } from '../../core/files/file-system';

const MISSING = ['ENOENT', 'ENOTDIR'];

const CAUSES: Partial<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  ENOTEMPTY: 'the folder is not empty',
  EROFS: 'the disk is read-only',
};

/** Rewords a system error as a problem with `path`. Any other error is returned as it is. */
export function explainDiskError(error: unknown, path: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const code = String(error.code);
  if (MISSING.includes(code)) return notFound(path);
  return new ProblemError('io', `Cannot use "${path}": ${CAUSES[code] ?? code}.`, { file: path });
}
