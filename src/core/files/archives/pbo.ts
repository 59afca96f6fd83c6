import type { Bytes } from '../../base/bytes';
import { ProblemError } from '../../base/problem';
import { ByteReader } from '../../formats/byte-reader';
import { withHeap } from '../../formats/kernels/kernels';
import { METHODS } from '../../formats/pbo';
import type { RawName } from '../../formats/text/names';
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

const FIRST_READ_BYTES = 16 * 1024;
const LONGEST_TEXT = 8 * 1024;
/** Eight matches of 18 bytes take 17. */
const BEST_LZSS_RATIO = 9;
const SUM_BYTES = 4;

interface Header {
  readonly name: RawName;
  readonly method: number;
  readonly originalSize: number;
  readonly size: number;
}

/** The archive of Arma and DayZ. An `.ebo` is an encrypted one. */
export const pbo: ArchiveFormat = {
  endings: ['.pbo', '.ebo'],
  async open(file) {
    const { headers, properties, length } = await readDirectory(file);
    let offset = length;
    const entries = headers.map((header): ArchiveEntry => {
      const data = partOf(file, offset, header.size);
      offset += header.size;
      const content = header.method === METHODS.lzss ? unpacked(data, header.originalSize) : data;
      return { name: header.name, kind: 'file', ...content };
    });
    return { entries, prefix: properties.get('prefix') };
  },
};

/** The directory does not state its length, so ever more is read until it fits. */
export async function readDirectory(file: ByteSource) {
  for (let length = FIRST_READ_BYTES; ; length *= 4) {
    const reader = new ByteReader(await file.read(0, length), 'The PBO');
    try {
      return parseDirectory(reader);
    } catch (error) {
      if (!(error instanceof ProblemError && error.code === 'syntax')) throw error;
      const ranOut = length < file.size && length - reader.at < LONGEST_TEXT;
      if (!ranOut) throw damaged('it is not a PBO, or is cut short');
    }
  }
}

function parseDirectory(reader: ByteReader) {
  const properties = new Map<string, RawName>();
  let header = parseHeader(reader);
  if (header.name === '' && header.method === METHODS.properties) {
    for (let key; (key = reader.string()) !== '';)
      properties.set(key.toLowerCase(), reader.rawString());
    if (properties.has('encryption')) throw encrypted();
    header = parseHeader(reader);
  }
  const headers: Header[] = [];
  for (; header.name !== ''; header = parseHeader(reader)) {
    if (header.method === METHODS.encrypted) throw encrypted();
    if (header.method !== METHODS.stored && header.method !== METHODS.lzss) {
      throw damaged('it is not a PBO, or is damaged or obfuscated');
    }
    assertEntryCount(headers.push(header));
  }
  return { headers, properties, length: reader.at };
}

function parseHeader(reader: ByteReader): Header {
  const [name, method, originalSize] = [reader.rawString(), reader.u32(), reader.u32()];
  // A reserved field and the time.
  reader.skip(8);
  return { name, method, originalSize, size: reader.u32() };
}

function unpacked(data: ByteSource, size: number): ByteSource {
  return {
    size,
    async read(start, end) {
      if (size > data.size * BEST_LZSS_RATIO) throw damaged('its size is damaged');
      return decompress(await data.read(0, data.size), size).subarray(start, end);
    },
  };
}

/** LZSS as in textures, and then the sum of the unpacked bytes. */
function decompress(packed: Bytes, size: number): Bytes {
  return withHeap((heap, kernels) => {
    const [input, out] = [heap.put(packed), heap.reserve(size)];
    const used = kernels.decompressLzss(input, packed.length, out, size);
    if (used < 0 || used + SUM_BYTES > packed.length) throw damaged('it is cut short');
    if (used + SUM_BYTES < packed.length) throw overflowing();
    const bytes = heap.take(out, size);
    const sum = bytes.reduce((total, byte) => (total + byte) | 0, 0);
    // Textures sum signed bytes, and a packer may have followed them.
    if (![sum, kernels.signedSum(out, size)].includes(viewOf(packed).getInt32(used, true))) {
      throw damaged('it is damaged, and fails its checksum');
    }
    return bytes;
  });
}
