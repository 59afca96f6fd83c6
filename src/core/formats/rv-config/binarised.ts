import { startsWithBytes } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { ByteReader } from '../byte-reader';
import type { CodePage } from '../text/code-pages';
import { assertTextSize, type DecodedText, decodeText, UTF8 } from '../text/encoding';
import { printFloat32, printString } from './print';

export const SIGNATURE = [0, 0x72, 0x61, 0x50];
const ENUM_OFFSET_AT = 12;

export interface DecodedConfig extends DecodedText {
  /** The text was printed from a binarised file, so its offsets are not offsets into the file. */
  readonly binarised: boolean;
}

/** The text of an RVMAT or config, whether it is stored as text or binarised. */
export function decodeConfig(bytes: Uint8Array, chosen?: readonly CodePage[]): DecodedConfig {
  if (!startsWithBytes(bytes, SIGNATURE)) return { ...decodeText(bytes, chosen), binarised: false };
  assertTextSize(bytes.length);
  return { text: new Printer(bytes).print(), encoding: UTF8, binarised: true };
}

/** With a point even if it is whole, so that it reads back as a float. */
function printAsFloat(value: number): string {
  return (Object.is(value, -0) ? '-0' : printFloat32(value)).replace(/^-?\d+$/, '$&.0');
}

class Printer {
  readonly #reader: ByteReader;
  readonly #lines: string[] = [];
  /** Bodies never overlap, so reading more than the file holds means that its offsets loop. */
  #bytesLeft: number;

  constructor(bytes: Uint8Array) {
    this.#reader = new ByteReader(bytes, 'The binarised file');
    this.#bytesLeft = bytes.length;
  }

  print(): string {
    const reader = this.#reader;
    reader.skip(ENUM_OFFSET_AT);
    const enumsAt = reader.u32();
    reader.skipString();
    this.#entries(0);
    if (enumsAt > 0 && enumsAt + 4 <= reader.bytes.length) this.#enums(enumsAt);
    return this.#lines.map((line) => `${line}\n`).join('');
  }

  #entries(depth: number): void {
    const reader = this.#reader;
    for (let left = this.#count(); left > 0; left--) {
      const start = reader.at;
      const kind = reader.u8();
      if (kind === 0) this.#class(reader.string(), reader.u32(), depth);
      else this.#add(depth, `${this.#statement(kind, depth)};`);
      this.#spend(reader.at - start);
    }
  }

  #class(name: string, bodyAt: number, depth: number): void {
    const reader = this.#reader;
    const resumeAt = reader.at;
    this.#assertDepth(depth);
    reader.at = bodyAt;
    const parent = reader.string();
    this.#spend(parent.length);
    this.#add(depth, parent === '' ? `class ${name}` : `class ${name}: ${parent}`);
    this.#add(depth, '{');
    this.#entries(depth + 1);
    this.#add(depth, '};');
    reader.at = resumeAt;
  }

  #statement(kind: number, depth: number): string {
    const reader = this.#reader;
    switch (kind) {
      case 1: {
        const type = reader.u8();
        return `${reader.string()} = ${this.#value(type, depth)}`;
      }
      case 2:
        return `${reader.string()}[] = ${this.#array(depth)}`;
      case 3:
        return `class ${reader.string()}`;
      case 4:
        return `delete ${reader.string()}`;
      case 5:
        reader.skip(4);
        return `${reader.string()}[] += ${this.#array(depth)}`;
      default:
        throw reader.damaged(`there is no kind of entry numbered ${kind}`);
    }
  }

  #value(type: number, depth: number): string {
    const reader = this.#reader;
    switch (type) {
      case 0:
        return printString(reader.string());
      case 1:
        return printAsFloat(reader.f32());
      case 2:
        return String(reader.i32());
      case 3:
        return this.#array(depth + 1);
      case 4:
        return `__EVAL(${reader.string()})`;
      case 6:
        return String(reader.i64());
      default:
        throw reader.damaged(`there is no type of value numbered ${type}`);
    }
  }

  #array(depth: number): string {
    this.#assertDepth(depth);
    const items = [];
    for (let left = this.#count(); left > 0; left--) {
      items.push(this.#value(this.#reader.u8(), depth));
    }
    return `{${items.join(', ')}}`;
  }

  #enums(offset: number): void {
    const reader = this.#reader;
    reader.at = offset;
    const items = [];
    for (let left = reader.u32(); left > 0; left--) {
      items.push(`${reader.string()} = ${reader.i32()}`);
    }
    if (items.length > 0) this.#add(0, `enum {${items.join(', ')}};`);
  }

  /** Seven bits a byte, low bits first. */
  #count(): number {
    let count = 0;
    for (let scale = 1; scale < 2 ** 35; scale *= 128) {
      const byte = this.#reader.u8();
      count += (byte & 0x7f) * scale;
      if (byte < 0x80) return count;
    }
    throw this.#reader.damaged('a count is too long');
  }

  #add(depth: number, line: string): void {
    this.#lines.push('\t'.repeat(depth) + line);
  }

  #spend(bytes: number): void {
    this.#bytesLeft -= bytes;
    if (this.#bytesLeft < 0) throw this.#reader.damaged('its classes overlap');
  }

  #assertDepth(depth: number): void {
    if (depth <= LIMITS.depth) return;
    throw new ProblemError(
      'too-large',
      `Classes and lists nest deeper than ${LIMITS.depth} levels.`,
    );
  }
}
