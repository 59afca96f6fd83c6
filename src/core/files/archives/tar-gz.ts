import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { formatSize } from '../../base/wording';
import { type ArchiveFormat, type ByteSource, damaged, partOf, viewOf } from './archive-format';
import { Inflating } from './inflating';
import { readTar } from './tar';

export const GZIP_MAGIC = 0x1f8b;
const SHORTEST_GZIP = 18;
const TRAILER_BYTES = 8;
/** The trailer ends in the unpacked size, whose high bytes may be zeros of its own. */
const MAX_OWN_ZEROS = 3;
const SEARCHED_BYTES = 64 * 1024;

/** Gzip cannot be entered midway, so the whole archive is unpacked into memory. */
export const tarGz: ArchiveFormat = {
  endings: ['.tar.gz', '.tgz'],
  async open(file) {
    if (file.size < SHORTEST_GZIP || viewOf(await file.read(0, 2)).getUint16(0) !== GZIP_MAGIC) {
      throw damaged('it is not gzip data');
    }
    assertFits(file.size);
    const packed = await withoutPadding(file);
    const stream = new Inflating(packed, 'Gunzip');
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
    await verify(packed, stream);
    return { entries };
  },
};

/** A tar that writes to a pipe or a tape fills its last block with zeros, after the gzip data. */
async function withoutPadding(file: ByteSource): Promise<ByteSource> {
  let [start, last] = [file.size, -1];
  while (last < 0 && start > 0) {
    const end = start;
    start = Math.max(0, end - SEARCHED_BYTES);
    last = (await file.read(start, end)).findLastIndex((byte) => byte !== 0);
  }
  return partOf(file, 0, Math.min(file.size, start + last + 1 + MAX_OWN_ZEROS));
}

/** The trailer speaks for all the data unless several gzip files were joined. */
async function verify(packed: ByteSource, { position, crc }: Inflating): Promise<void> {
  const start = Math.max(0, packed.size - TRAILER_BYTES - MAX_OWN_ZEROS);
  const tail = viewOf(await packed.read(start, packed.size));
  const sums = [];
  for (let at = 0; at + TRAILER_BYTES <= tail.byteLength; at++)
    if (tail.getUint32(at + 4, true) === position) sums.push(tail.getUint32(at, true));
  if (sums.length > 0 && !sums.includes(crc))
    throw damaged('it is damaged, and fails its checksum');
}

function assertFits(size: number): void {
  if (size < LIMITS.inMemoryFileBytes) return;
  const message = `it unpacks to more than the limit of ${formatSize(LIMITS.inMemoryFileBytes)} for a tar.gz. A zip or a plain tar may be of any size.`;
  throw new ProblemError('too-large', message);
}
