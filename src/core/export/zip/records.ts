import type { Bytes } from '../../base/bytes';

/** What a zip says about one entry. */
export interface EntryFacts {
  readonly name: string;
  readonly deflated: boolean;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
}

/** A number and its width in bytes, or bytes as they are. */
type Field = readonly [width: 2 | 4 | 8, value: number] | Uint8Array;

const utf8 = new TextEncoder();
const MAX_16 = 0xffff;
const MAX_32 = 0xffffffff;
const VERSION = { plain: 20, zip64: 45 };
const UTF8_NAMES = 0x800;
/** Midnight on 1 January 1980, the earliest that a zip can say. */
const TIME_AND_DATE = 0x00210000;
const MADE_ON_UNIX = 0x300;
const READABLE_FILE = 0o100644 * 0x10000;

/** Its length depends only on the name and the size, so it can be corrected in place. */
export function localHeader(entry: EntryFacts): Bytes {
  const { wide, fields, name } = common(entry, 0);
  const extra = zip64Extra(wide);
  return pack([[4, 0x04034b50], ...fields, [2, extra.length], name, extra]);
}

export function directoryRecord(entry: EntryFacts, offset: number): Bytes {
  const { wide, fields, name } = common(entry, offset);
  const extra = zip64Extra(offset >= MAX_32 ? [...wide, offset] : wide);
  const [commentLength, disk, textFlag] = [0, 0, 0];
  return pack([
    [4, 0x02014b50],
    [2, MADE_ON_UNIX | VERSION.zip64],
    ...fields,
    [2, extra.length],
    [2, commentLength],
    [2, disk],
    [2, textFlag],
    [4, READABLE_FILE],
    [4, Math.min(offset, MAX_32)],
    name,
    extra,
  ]);
}

/** Says where the directory is, in zip64 form as well where the plain one is too narrow. */
export function endRecords(entries: number, start: number, end: number): Bytes {
  const size = end - start;
  const zip64: Field[] = [
    [4, 0x06064b50],
    [8, 44],
    [2, MADE_ON_UNIX | VERSION.zip64],
    [2, VERSION.zip64],
    ...[0, entries, entries, size, start].map((value): Field => [8, value]),
    [4, 0x07064b50],
    [4, 0],
    [8, end],
    [4, 1],
  ];
  return pack([
    ...(entries >= MAX_16 || end >= MAX_32 ? zip64 : []),
    [4, 0x06054b50],
    [4, 0],
    [2, Math.min(entries, MAX_16)],
    [2, Math.min(entries, MAX_16)],
    [4, Math.min(size, MAX_32)],
    [4, Math.min(start, MAX_32)],
    [2, 0],
  ]);
}

/** The fields that both headers share, and the sizes that do not fit them. */
function common({ deflated, crc, size, packedSize, ...entry }: EntryFacts, offset: number) {
  // Deflate can grow its input a little.
  const isLarge = size * 1.01 >= MAX_32;
  const name = utf8.encode(entry.name);
  const fields: Field[] = [
    [2, isLarge || offset >= MAX_32 ? VERSION.zip64 : VERSION.plain],
    [2, UTF8_NAMES],
    [2, deflated ? 8 : 0],
    [4, TIME_AND_DATE],
    [4, crc],
    [4, isLarge ? MAX_32 : packedSize],
    [4, isLarge ? MAX_32 : size],
    [2, name.length],
  ];
  return { fields, name, wide: isLarge ? [size, packedSize] : [] };
}

function zip64Extra(values: readonly number[]): Bytes {
  const fields = values.map((value): Field => [8, value]);
  return pack(values.length > 0 ? [[2, 1], [2, values.length * 8], ...fields] : []);
}

function pack(fields: readonly Field[]): Bytes {
  const widthOf = (field: Field) => (field instanceof Uint8Array ? field.length : field[0]);
  const bytes = new Uint8Array(fields.reduce((sum, field) => sum + widthOf(field), 0));
  let at = 0;
  for (const field of fields) {
    if (field instanceof Uint8Array) bytes.set(field, at);
    else for (let byte = 0; byte < field[0]; byte++) bytes[at + byte] = field[1] / 256 ** byte;
    at += widthOf(field);
  }
  return bytes;
}
