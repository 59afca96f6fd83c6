import { closeSync, constants, fstatSync, openSync, read, readSync } from 'node:fs';
import { promisify } from 'node:util';
import type { Bytes } from '../../core/base/bytes';
import { assertFitsInMemory, notFound } from '../../core/files/file-system';

/** Up to this size, handing a read to another thread costs several times more than the read. */
const BLOCKING_BYTES = 64 * 1024;
/** Opening a named pipe would otherwise wait for a writer. */
const FLAGS = constants.O_RDONLY | constants.O_NONBLOCK;

const readInBackground = promisify(read);

/** Reads the file at `real`, which problems call `path`. */
export async function readRange(
  real: string,
  path: string,
  start: number,
  end: number,
): Promise<Bytes> {
  const file = openSync(real, FLAGS);
  try {
    const stats = fstatSync(file);
    if (!stats.isFile()) throw notFound(path);
    const length = Math.max(0, Math.min(end, stats.size) - start);
    assertFitsInMemory(path, length);
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const part = { offset: filled, length: length - filled, position: start + filled };
      const got =
        length <= BLOCKING_BYTES
          ? readSync(file, bytes, part)
          : (await readInBackground(file, bytes, filled, part.length, part.position)).bytesRead;
      if (got === 0) return bytes.slice(0, filled);
      filled += got;
    }
    return bytes;
  } finally {
    closeSync(file);
  }
}
