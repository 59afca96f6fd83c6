import { startsWithBytes } from '../base/bytes';
import { ProblemError } from '../base/problem';

const POINTER_START = new TextEncoder().encode('version https://git-lfs');
const CAUSE =
  'Files are Git LFS pointers, not the files themselves. Run "git lfs pull" to fetch them.';

/** A clone made without Git LFS holds a few lines of text in place of each large file. */
export function checkNotLfsPointer(bytes: Uint8Array): void {
  if (!startsWithBytes(bytes, POINTER_START)) return;
  const message = 'This is a Git LFS pointer, not the file itself. Run "git lfs pull" to fetch it.';
  throw new ProblemError('lfs-pointer', message, { cause: CAUSE });
}
