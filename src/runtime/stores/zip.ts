// A zip reader for games. The editor's stands on two libraries that are ten times a game's budget.
import type { Bytes } from '../../core/base/bytes';
import {
  type ArchiveContents,
  type ArchiveEntry,
  assertEntryCount,
  type ByteSource,
  damaged,
  encrypted,
  overflowing,
  partOf,
  viewOf,
} from '../../core/files/archives/archive-format';
import { assertFitsInMemory } from '../../core/files/file-system';
import { crc32 } from '../../core/formats/crc32';
import type { RawName } from '../../core/formats/text/names';
import type { LoadOptions, Store, StoreWith } from '../types';
import { openArchive } from './archive';

const END = { signature: 0x06054b50, length: 22 };
const END_64 = { signature: 0x06064b50, length: 56 + 20 };
const HEADER = { signature: 0x02014b50, length: 46 };
const LOCAL_HEADER = { signature: 0x04034b50, length: 30 };
const LONGEST_COMMENT = 0xffff;
const EXTRA = { zip64: 1, unicodePath: 0x7075 };
/** A size or an offset that says this is in the zip64 field. */
const ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const UNIX_LINK = 0xa;
/** Deflate expands a thousandfold at most, so one step cannot fill the memory. */
const STEP_BYTES = 65_536;

/** A zip as a store. Each entry is unpacked when it is read. */
export function zip(
  store: Store,
  path: string,
  options: LoadOptions & { readonly basePath?: string } = {},
): Promise<StoreWith<'list'>> {
  const decodeNames = async (names: readonly RawName[]) =>
    (await import('../code-pages')).decodeZipNames(names);
  return openArchive({ open, decodeNames }, store, path, options);
}

async function open(file: ByteSource): Promise<ArchiveContents> {
  const { count, directory, shift } = await findDirectory(file);
  assertEntryCount(count);
  const view = viewOf(directory);
  const entries: ArchiveEntry[] = [];
  for (let at = 0; at < directory.length;) {
    const u16 = (offset: number) => view.getUint16(at + offset, true);
    const u32 = (offset: number) => view.getUint32(at + offset, true);
    if (at + HEADER.length > directory.length || u32(0) !== HEADER.signature)
      throw damaged('its directory is damaged');
    if (u16(8) & 1) throw encrypted();

    const nameEnd = HEADER.length + u16(28);
    let name = directory.subarray(at + HEADER.length, at + nameEnd);
    let numbers = [u32(24), u32(20), u32(42)];
    for (let extra = nameEnd; extra + 4 <= nameEnd + u16(30); extra += 4 + u16(extra + 2)) {
      let next = at + extra - 4;
      if (u16(extra) === EXTRA.zip64)
        numbers = numbers.map((short) => (short === ELSEWHERE ? u64(view, (next += 8)) : short));
      if (u16(extra) === EXTRA.unicodePath && u32(extra + 5) === crc32(name))
        name = directory.subarray(at + extra + 9, at + extra + 4 + u16(extra + 2));
    }
    const [size = 0, packedSize = 0, offset = 0] = numbers;
    const packed = { method: u16(10), crc: u32(16), size, packedSize, offset: offset + shift };
    const kind = u16(40) >> 12 === UNIX_LINK ? 'link' : 'file';
    entries.push({ name: nameOf(name), kind, size, read: () => unpack(file, packed) });
    at += nameEnd + u16(30) + u16(32);
  }
  return { entries };
}

/** `shift` is the length of what stands before the archive, such as a program that unpacks it. */
async function findDirectory(file: ByteSource) {
  const start = Math.max(0, file.size - END_64.length - END.length - LONGEST_COMMENT);
  const tail = viewOf(await file.read(start, file.size));
  let end = tail.byteLength - END.length;
  while (end >= 0 && tail.getUint32(end, true) !== END.signature) end--;
  if (end < 0) throw damaged('it is not a zip, or is cut short');
  const end64 = end - END_64.length;
  const is64 = end64 >= 0 && tail.getUint32(end64, true) === END_64.signature;
  const [count, size, offset] = is64
    ? [u64(tail, end64 + 32), u64(tail, end64 + 40), u64(tail, end64 + 48)]
    : [
        tail.getUint16(end + 10, true),
        tail.getUint32(end + 12, true),
        tail.getUint32(end + 16, true),
      ];
  const place = start + (is64 ? end64 : end) - size;
  if (place < offset || (size === 0 && count > 0)) throw damaged('its directory is damaged');
  return { count, directory: await file.read(place, place + size), shift: place - offset };
}

function u64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function nameOf(bytes: Bytes): RawName {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return bytes;
  }
}

type Packed = Record<'method' | 'crc' | 'size' | 'packedSize' | 'offset', number>;

async function unpack(file: ByteSource, { method, crc, size, packedSize, offset }: Packed) {
  if (method !== STORED && method !== DEFLATED)
    throw damaged(`it uses compression method ${method}; zip it again with Deflate`);
  assertFitsInMemory('It', size);
  const { signature, length } = LOCAL_HEADER;
  const header = viewOf(await partOf(file, offset, length).read(0, length));
  if (header.getUint32(0, true) !== signature) throw damaged('its header is damaged');
  const start = offset + length + header.getUint16(26, true) + header.getUint16(28, true);
  const data = await partOf(file, start, packedSize).read(0, packedSize);
  const bytes = method === STORED ? data : await inflate(data, size);
  if (bytes.length > size) throw overflowing();
  if (bytes.length < size || crc32(bytes) !== crc) throw damaged('it fails its checksum');
  return bytes;
}

/** Stops as soon as the data passes `size`. */
async function inflate(data: Bytes, size: number): Promise<Bytes> {
  let fed = 0;
  const steps = new ReadableStream<BufferSource>({
    pull: (stream) =>
      fed < data.length ? stream.enqueue(data.subarray(fed, (fed += STEP_BYTES))) : stream.close(),
  });
  const reader = steps.pipeThrough(new DecompressionStream('deflate-raw')).getReader();
  const bytes = new Uint8Array(size);
  let length = 0;
  for (let part; (part = (await reader.read()).value); length += part.length) {
    if (length + part.length > size) {
      await reader.cancel();
      throw overflowing();
    }
    bytes.set(part, length);
  }
  return bytes.subarray(0, length);
}
