import type { Bytes } from '../../base/bytes';
import { ByteWriter } from '../byte-writer';
import { SIGNATURE } from './binarised';
import { type Entry, mapEntries, type StoredValue, storedValue } from './entries';
import type { Config, ConfigValue } from './tree';

const VERSION = 8;
const KINDS = { class: 0, value: 1, list: 2, extern: 3, delete: 4, append: 5 };
const TYPES = { string: 0, float: 1, integer: 2, list: 3, expression: 4, long: 6 };
const APPEND_FLAGS = 1;

/** A config in the raP format, laid out as Bohemia's CfgConvert does it. */
export function binarise(
  { root, enums }: Config,
  store: (value: ConfigValue) => StoredValue = storedValue,
): Bytes {
  const out = new ByteWriter().bytes(SIGNATURE).u32(0).u32(VERSION);
  const pointToEnums = offsetIn(out);
  writeBody(out, '', mapEntries(root, store));
  pointToEnums();
  out.u32(enums.length);
  for (const [name, value] of enums) out.string(name).u32(value);
  return out.written;
}

/** Leaves room for an offset. Its result fills that in with the place then reached. */
function offsetIn(out: ByteWriter): () => void {
  const at = out.length;
  out.u32(0);
  return () => out.setU32(at, out.length);
}

/** The entries, the offset of the class's end, and then the bodies of its classes. */
function writeBody(out: ByteWriter, parent: string, entries: readonly Entry<StoredValue>[]): void {
  writeCount(out.string(parent), entries.length);
  const classes = [];
  for (const entry of entries) {
    if ('class' in entry)
      classes.push({ entry, pointHere: offsetIn(out.u8(KINDS.class).string(entry.class)) });
    else if ('extern' in entry) out.u8(KINDS.extern).string(entry.extern);
    else if ('delete' in entry) out.u8(KINDS.delete).string(entry.delete);
    else if ('append' in entry)
      writeValue(out.u8(KINDS.append).u32(APPEND_FLAGS).string(entry.name), [entry.append].flat());
    else {
      if (Array.isArray(entry.value)) out.u8(KINDS.list);
      else out.u8(KINDS.value).u8(typeOf(entry.value));
      writeValue(out.string(entry.name), entry.value);
    }
  }
  const pointToEnd = offsetIn(out);
  for (const { entry, pointHere } of classes) {
    pointHere();
    writeBody(out, entry.parent, entry.entries);
  }
  pointToEnd();
}

function typeOf(value: StoredValue): number {
  if (typeof value === 'string') return TYPES.string;
  if (typeof value === 'number') return TYPES.integer;
  if (typeof value === 'bigint') return TYPES.long;
  if (Array.isArray(value)) return TYPES.list;
  return 'float' in value ? TYPES.float : TYPES.expression;
}

function writeValue(out: ByteWriter, value: StoredValue): void {
  if (typeof value === 'string') out.string(value);
  else if (typeof value === 'number') out.u32(value);
  else if (typeof value === 'bigint') out.i64(value);
  else if (Array.isArray(value)) {
    writeCount(out, value.length);
    for (const item of value) writeValue(out.u8(typeOf(item)), item);
  } else if ('float' in value) out.f32(value.float);
  else out.string(value.expression);
}

/** Seven bits a byte, low bits first. */
function writeCount(out: ByteWriter, count: number): void {
  for (; count >= 0x80; count >>>= 7) out.u8(0x80 | (count & 0x7f));
  out.u8(count);
}
