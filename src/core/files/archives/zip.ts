import type { Entry } from '@zip.js/zip.js';
import type { Bytes } from '../../base/bytes';
import { messageOf, ProblemError } from '../../base/problem';
import { yieldToEvents } from '../../base/work';
import { crc32 } from '../../formats/crc32';
import { DOS_CODE_PAGES } from '../../formats/text/code-pages';
import { type RawName, rawName } from '../../formats/text/names';
import {
  type ArchiveEntry,
  type ArchiveFormat,
  assertEntryCount,
  type ByteSource,
  damaged,
  encrypted,
  overflowing,
  partOf,
  viewOf,
} from './archive-format';
import { Inflating } from './inflating';

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER = { signature: 0x04034b50, length: 30 };
/** After a range this long, the next one is likely to follow it. */
const STREAMED_BYTES = 256 * 1024;

export const zip: ArchiveFormat = {
  endings: ['.zip'],
  codePages: DOS_CODE_PAGES,
  async open(file) {
    const library = await import('@zip.js/zip.js/lib/zip-core-reader.js');
    const reader = {
      size: file.size,
      readUint8Array: (start: number, length: number) => file.read(start, start + length),
    };
    let total = 0;
    const directory = new library.ZipReader(reader as never).getEntriesGenerator({
      // Names are checked one by one later, so that one bad name does not refuse the archive.
      filenameValidation: 'tolerant',
      onprogress: (_done, all) => void (total = all),
    });
    const entries: ArchiveEntry[] = [];
    try {
      for await (const entry of directory) {
        assertEntryCount(total);
        if (entry.encrypted) throw encrypted();
        const name = entry.filenameUTF8 ? entry.filename : rawName(entry.rawFilename);
        const kind = entry.directory ? 'folder' : entry.symlink ? 'link' : undefined;
        entries.push(kind ? { name, kind } : new ZippedFile(file, name, entry));
        await yieldToEvents();
      }
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      if (messageOf(error) === library.ERR_ENCRYPTED_CENTRAL_DIRECTORY) throw encrypted();
      throw damaged(`it is not a zip, or is damaged or cut short (${messageOf(error)})`);
    }
    return { entries };
  },
};

/** Keeps the few facts that a read needs: the library's own entries take kilobytes each. */
class ZippedFile implements ByteSource {
  readonly kind = 'file';
  readonly size: number;
  readonly #packed: Pick<Entry, 'offset' | 'compressedSize' | 'compressionMethod' | 'crc32'>;
  #paused: Inflating | undefined;

  constructor(
    private readonly file: ByteSource,
    readonly name: RawName,
    { uncompressedSize, offset, compressedSize, compressionMethod, crc32 }: Entry,
  ) {
    this.size = uncompressedSize;
    this.#packed = { offset, compressedSize, compressionMethod, crc32 };
  }

  async read(start: number, end: number): Promise<Bytes> {
    const method = this.#packed.compressionMethod;
    if (method === DEFLATED) return this.#inflate(start, end);
    if (method !== STORED) {
      throw damaged(`it uses compression method ${method}; zip it again with Deflate`);
    }
    const data = await this.#data();
    if (data.size !== this.size)
      throw data.size > this.size ? overflowing() : damaged('it is cut short');
    const bytes = await data.read(start, end);
    if (bytes.length === this.size) this.#verify(crc32(bytes));
    return bytes;
  }

  async #inflate(start: number, end: number): Promise<Bytes> {
    const resumed = this.#paused?.position === start ? this.#paused : undefined;
    this.#paused = undefined;
    const stream = resumed ?? new Inflating(await this.#data(), 'Inflate');
    await stream.skip(start - stream.position);
    const bytes = await stream.take(end - start);
    if (stream.position < end) throw damaged('it is cut short');
    if (end === this.size) {
      if ((await stream.take(1)).length > 0) throw overflowing();
      this.#verify(stream.crc);
    } else if (bytes.length >= STREAMED_BYTES) this.#paused = stream;
    return bytes;
  }

  async #data(): Promise<ByteSource> {
    const { offset, compressedSize } = this.#packed;
    const { signature, length } = LOCAL_HEADER;
    const header = viewOf(await partOf(this.file, offset, length).read(0, length));
    if (header.getUint32(0, true) !== signature) throw damaged('its header is damaged');
    const nameAndExtras = header.getUint16(26, true) + header.getUint16(28, true);
    return partOf(this.file, offset + length + nameAndExtras, compressedSize);
  }

  #verify(crc: number): void {
    if (crc !== this.#packed.crc32) throw damaged('it is damaged, and fails its checksum');
  }
}
