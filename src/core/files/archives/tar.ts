import { yieldToEvents } from '../../base/work';
import { decodeName, type RawName, rawName, textOfName } from '../../formats/text/names';
import {
  type ArchiveEntry,
  type ArchiveFormat,
  assertEntryCount,
  type ByteSource,
  damaged,
  partOf,
} from './archive-format';

const BLOCK = 512;
const SLASH = 0x2f;
const LONGEST_EXTENSION = 1024 * 1024;
const FILE_TYPES = ['0', '\0', '7'];
const LINK_TYPES = ['1', '2'];

/** Gives parts of the archive, asked for from front to back. */
interface TarSource {
  /** Shorter where the archive ends. */
  read(offset: number, size: number): Promise<Uint8Array>;
  /** A file's data, to be read later. */
  keep(offset: number, size: number): Promise<ByteSource> | ByteSource;
}

export const tar: ArchiveFormat = {
  endings: ['.tar'],
  async open(file) {
    const entries = await readTar({
      read: (offset, size) => file.read(offset, offset + size),
      keep: (offset, size) => partOf(file, offset, size),
    });
    return { entries };
  },
};

/** Reads the ustar, GNU and pax forms. */
export async function readTar(source: TarSource): Promise<ArchiveEntry[]> {
  const entries: ArchiveEntry[] = [];
  // What the headers so far have said about the next entry.
  let extended = new Map<string, RawName>();
  for (let offset = 0, headers = 0; ; headers++) {
    const block = await source.read(offset, BLOCK);
    if (block.length < BLOCK) {
      if (block.length === 0 && offset > 0) return entries;
      throw damaged('it is not a tar archive, or is cut short');
    }
    if (block.every((byte) => byte === 0)) return entries;
    assertEntryCount(Math.max(entries.length + 1, headers / 4));
    const header = parseHeader(block, offset);
    const { type } = header;
    const name = extended.get('path') ?? header.name;
    const size = Number(extended.get('size') ?? header.size);
    if (!Number.isSafeInteger(size) || size < 0)
      throw damaged(`the size of "${textOfName(name)}" is damaged`);
    offset += BLOCK;

    if ('xLKg'.includes(type)) {
      if (size > LONGEST_EXTENSION) throw damaged(`the header at byte ${offset} is damaged`);
      const data = await source.read(offset, size);
      if (type === 'x') extended = parsePax(data);
      if (type === 'L') extended.set('path', rawName(upToZero(data)));
    } else {
      if (type === 'S' || [...extended.keys()].some((key) => key.startsWith('GNU.sparse'))) {
        throw damaged('it holds a sparse file; pack it again without --sparse');
      }
      if (type === '5') entries.push({ name, kind: 'folder' });
      else if (LINK_TYPES.includes(type)) entries.push({ name, kind: 'link' });
      else if (FILE_TYPES.includes(type)) {
        entries.push({ name, kind: 'file', ...(await source.keep(offset, size)) });
      }
      extended = new Map();
    }
    offset += Math.ceil(size / BLOCK) * BLOCK;
    await yieldToEvents();
  }
}

function parseHeader(block: Uint8Array, offset: number) {
  const field = (start: number, length: number) => block.subarray(start, start + length);
  const sum = block.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  if (sum !== numberOf(field(148, 8))) {
    throw damaged(
      offset === 0 ? 'it is not a tar archive' : `the header at byte ${offset} is damaged`,
    );
  }
  const folder = textOf(field(257, 6)) === 'ustar' ? upToZero(field(345, 155)) : [];
  const name = upToZero(field(0, 100));
  return {
    name: rawName(folder.length > 0 ? Uint8Array.of(...folder, SLASH, ...name) : name),
    size: numberOf(field(124, 12)),
    type: String.fromCharCode(...field(156, 1)),
  };
}

/** Octal text or, with the top bit set, a big-endian number. */
function numberOf(field: Uint8Array): number {
  if (field[0] === 0x80) return field.subarray(1).reduce((value, byte) => value * 256 + byte, 0);
  return parseInt(textOf(field).trim() || '0', 8);
}

function textOf(field: Uint8Array): string {
  return decodeName(upToZero(field));
}

function upToZero(field: Uint8Array): Uint8Array {
  const end = field.indexOf(0);
  return end < 0 ? field : field.subarray(0, end);
}

/** Records of the form `LENGTH key=value\n`, whose values may be binary. */
function parsePax(data: Uint8Array): Map<string, string> {
  const records = new Map<string, string>();
  for (let at = 0; at < data.length;) {
    const length = parseInt(textOf(data.subarray(at, at + 10)), 10);
    if (!(length > 0)) break;
    const [, key, value] =
      /^\d+ ([^=]+)=(.*)\n$/s.exec(decodeName(data.subarray(at, at + length))) ?? [];
    if (key && value) records.set(key, value);
    at += length;
  }
  return records;
}
