import { type Bytes, startsWithBytes } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { formatSize } from '../../base/wording';

export interface Encoding {
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly bom: boolean;
}

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
}

export const UTF8: Encoding = { charset: 'utf-8', bom: false };

const BOM = '\ufeff';
const MARKS = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
] as const;

// Bytes 0x80 to 0x9f. Some Node releases decode this code page as Latin-1, hence the table.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Decodes so that `encodeText` gives back the same bytes, or says why that cannot be. */
export function decodeText(bytes: Uint8Array): DecodedText {
  assertTextSize(bytes.length);
  const marked = MARKS.find(([, mark]) => startsWithBytes(bytes, mark))?.[0];
  const charset = marked ?? unmarkedUtf16(bytes) ?? 'utf-8';
  try {
    const text = new TextDecoder(charset, { fatal: true }).decode(bytes);
    return { text, encoding: { charset, bom: marked !== undefined } };
  } catch {
    if (marked) {
      const name = marked.toUpperCase();
      throw new ProblemError(
        'encoding',
        `The file is marked as ${name} but holds bytes that are not ${name}. Save it again as UTF-8.`,
      );
    }
    return { text: decodeWindows1252(bytes), encoding: { charset: 'windows-1252', bom: false } };
  }
}

export function encodeText(text: string, { charset, bom }: Encoding = UTF8): Bytes {
  const marked = bom ? BOM + text : text;
  if (charset === 'utf-8') return new TextEncoder().encode(marked);
  return charset === 'windows-1252' ? encodeWindows1252(text) : encodeUtf16(marked, charset);
}

/** Only a byte-order mark or valid UTF-8 is proof of an encoding. */
export function wasGuessed({ charset, bom }: Encoding): boolean {
  return !bom && charset !== 'utf-8';
}

export function assertTextSize(size: number): void {
  if (size <= LIMITS.textFileBytes) return;
  throw new ProblemError(
    'too-large',
    `The file is ${formatSize(size)}; the limit for a text file is ${formatSize(LIMITS.textFileBytes)}.`,
  );
}

/** The formats read here start with ASCII, so UTF-16 shows as zeros in every other byte. */
function unmarkedUtf16([a, b, c, d]: Uint8Array): Encoding['charset'] | undefined {
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  if (a === 0 && b && c === 0 && d) return 'utf-16be';
  return undefined;
}

function decodeWindows1252(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes).map((byte) =>
    byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
  );
  return new TextDecoder('utf-16le').decode(units);
}

function encodeWindows1252(text: string): Bytes {
  return new Uint8Array(text.length).map((_, at) => {
    const unit = text.charCodeAt(at);
    if (unit < 0x80 || (unit >= 0xa0 && unit <= 0xff)) return unit;
    const index = WINDOWS_1252.indexOf(text.charAt(at));
    if (index >= 0) return 0x80 + index;
    const character = String.fromCodePoint(text.codePointAt(at) ?? unit);
    throw new ProblemError(
      'encoding',
      `The file is saved as Windows-1252, which has no "${character}". Save it as UTF-8 to use that character.`,
    );
  });
}

function encodeUtf16(text: string, charset: 'utf-16le' | 'utf-16be'): Bytes {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) {
    view.setUint16(at * 2, text.charCodeAt(at), charset === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}
