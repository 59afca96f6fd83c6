import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { formatSize } from '../../base/wording';
import { type ArchiveFormat, damaged, viewOf } from './archive-format';
import { Inflating } from './inflating';
import { readTar } from './tar';

const GZIP_MAGIC = 0x1f8b;
const SHORTEST_GZIP = 18;

/** Gzip cannot be entered midway, so the whole archive is unpacked into memory. */
export const tarGz: ArchiveFormat = {
  endings: ['.tar.gz', '.tgz'],
  async open(file) {
    if (file.size < SHORTEST_GZIP || viewOf(await file.read(0, 2)).getUint16(0) !== GZIP_MAGIC) {
      throw damaged('it is not gzip data');
    }
    assertFits(file.size);
    const stream = new Inflating(file, 'Gunzip');
    const read = async (offset: number, size: number) => {
      assertFits(offset + size);
      await stream.skip(offset - stream.position);
      return stream.take(size);
    };
    const entries = await readTar({
      read,
      async keep(offset, size) {
        const bytes = await read(offset, size);
        if (bytes.length < size) throw damaged('it is cut short');
        return { size, read: (start, end) => Promise.resolve(bytes.slice(start, end)) };
      },
    });

    await stream.skip(LIMITS.inMemoryFileBytes - stream.position);
    // The trailer speaks for all the data unless several gzip files were joined.
    const trailer = viewOf(await file.read(file.size - 8, file.size));
    if (
      trailer.getUint32(4, true) === stream.position &&
      trailer.getUint32(0, true) !== stream.crc
    ) {
      throw damaged('it is damaged, and fails its checksum');
    }
    return { entries };
  },
};

function assertFits(size: number): void {
  if (size < LIMITS.inMemoryFileBytes) return;
  const message = `it unpacks to more than the limit of ${formatSize(LIMITS.inMemoryFileBytes)} for a tar.gz. A zip or a plain tar may be of any size.`;
  throw new ProblemError('too-large', message);
}
