// Binary FBX is a tree of records. Each holds the offset of its end, its values and its children.
import { type Bytes, startsWithBytes } from '../../base/bytes';
import type { Span } from '../../base/problem';
import { ByteReader } from '../byte-reader';
import { type Splice, spliceBytes } from '../splice-bytes';
import { decodeName } from '../text/names';
import { type FbxNode, isTextureNode } from './node';

interface FbxRecord {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly values: Span;
  /** The texture or video that it lies in. */
  readonly owner?: number;
}

const MAGIC = new TextEncoder().encode('Kaydara FBX Binary');
const VERSION_AT = 23;
const FIRST_WIDE_VERSION = 7500;
const FOOTER = { idBytes: 16, leastPadding: 5, tailBytes: 140, alignment: 16 };

export function isBinaryFbx(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, MAGIC);
}

export function binaryNodes(bytes: Bytes): FbxNode[] {
  return readRecords(bytes).records.flatMap(({ name, values, owner }) =>
    owner === undefined ? [] : { name, owner, strings: stringsIn(bytes, values) },
  );
}

/** Replaces strings, and corrects every length and offset that they shift. */
export function spliceBinary(bytes: Bytes, splices: readonly Splice[]): Bytes {
  const { records, width, footerStart } = readRecords(bytes);
  const moved = (offset: number) =>
    splices.reduce(
      (to, { start, end, bytes: added }) =>
        end <= offset ? to + added.length - (end - start) : to,
      offset,
    );
  const result = spliceBytes(bytes, [
    ...splices,
    ...repadded(bytes, footerStart, moved(footerStart)),
  ]);
  const view = new DataView(result.buffer);
  const set = (at: number, value: number) => view.setUint32(at, value, true);
  for (const { start, end, values } of records) {
    set(moved(start), moved(end));
    set(moved(start) + 2 * width, moved(values.end) - moved(values.start));
  }
  for (const splice of splices) set(moved(splice.start - 4), splice.bytes.length);
  return result;
}

function readRecords(bytes: Bytes) {
  const reader = new ByteReader(bytes, 'The model');
  reader.skip(VERSION_AT);
  const width = reader.u32() >= FIRST_WIDE_VERSION ? 8 : 4;
  const number = () => (width === 8 ? Number(reader.i64()) : reader.u32());
  const records: FbxRecord[] = [];
  const open: FbxRecord[] = [];
  for (;;) {
    const start = reader.at;
    while ((open.at(-1)?.end ?? Infinity) <= start) open.pop();
    const [end, , length] = [number(), number(), number()];
    const name = reader.text(reader.u8());
    if (end === 0 && open.length === 0) return { records, width, footerStart: reader.at };
    if (end === 0) continue;
    if (length < 0 || end < reader.at + length || end > bytes.length)
      throw reader.damaged('a part runs past the end');
    const values = { start: reader.skip(length), end: reader.at };
    const parent = open.at(-1);
    const owner = isTextureNode(name, parent?.name) ? start : parent?.owner;
    const record = { start, end, name, values, owner };
    records.push(record);
    open.push(record);
  }
}

/** The strings and raw data that lead a record's values. */
function stringsIn(bytes: Bytes, values: Span): FbxNode['strings'] {
  const reader = new ByteReader(bytes, 'The model');
  const strings: FbxNode['strings'] = [];
  for (reader.at = values.start; reader.at < values.end;) {
    const kind = reader.text(1);
    if (kind !== 'S' && kind !== 'R') break;
    const span = { start: reader.skip(reader.u32()), end: reader.at };
    strings.push({
      span,
      text: kind === 'S' ? decodeName(bytes.subarray(span.start, span.end)) : '',
    });
  }
  return strings;
}

/** Readers find the footer by its alignment, which zeros after its id keep. */
function repadded(bytes: Bytes, footerStart: number, newStart: number): Splice[] {
  const [start, end] = [footerStart + FOOTER.idBytes, bytes.length - FOOTER.tailBytes];
  if (end < start || bytes.subarray(start, end).some((byte) => byte !== 0)) return [];
  const spare =
    (end - start - (newStart - footerStart) - FOOTER.leastPadding) & (FOOTER.alignment - 1);
  return [{ start, end, bytes: new Uint8Array(FOOTER.leastPadding + spare) }];
}
