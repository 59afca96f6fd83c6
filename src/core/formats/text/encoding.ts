import { type Bytes, startsWithBytes } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { formatSize } from '../../base/wording';
import {
  type CodePage,
  decodeCodePage,
  encodeCodePage,
  type Spellings,
  TEXT_CODE_PAGES,
} from './code-pages';
import { rankCodePages } from './guess-code-page';

export interface Encoding {
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be' | CodePage;
  readonly bom: boolean;
  /** The person named this code page. */
  readonly isChosen?: boolean;
  readonly spellings?: Spellings;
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

/**
 * Decodes so that `encodeText` gives back the same bytes, or says why that cannot be. The `chosen`
 * code pages apply only to what is not Unicode.
 */
export function decodeText(bytes: Uint8Array, chosen?: readonly CodePage[]): DecodedText {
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
    const { page, isChosen, decoded } = decodeAlike([bytes], TEXT_CODE_PAGES, chosen);
    const { text = '', spellings } = decoded[0] ?? {};
    return { text, encoding: { charset: page, bom: false, isChosen, spellings } };
  }
}

/** Reads all in one code page: the first of the `chosen` that is a candidate and fits, or else a guess. */
export function decodeAlike(
  texts: readonly Uint8Array[],
  candidates: readonly CodePage[],
  chosen: readonly CodePage[] = [],
) {
  const attempt = (pages: readonly CodePage[], isChosen: boolean) => {
    for (const page of pages) {
      const decoded = texts.flatMap((bytes) => decodeCodePage(bytes, page) ?? []);
      if (decoded.length === texts.length) return { page, isChosen, decoded };
    }
    return undefined;
  };
  const wanted = chosen.filter((page) => candidates.includes(page));
  const reading = attempt(wanted, true) ?? attempt(rankCodePages(texts, candidates), false);
  if (reading) return reading;
  throw new ProblemError('encoding', `The text is in none of ${candidates.join(', ')}.`);
}

export function encodeText(text: string, { charset, bom, spellings }: Encoding = UTF8): Bytes {
  const marked = bom ? BOM + text : text;
  if (charset === 'utf-8') return new TextEncoder().encode(marked);
  const isUtf16 = charset === 'utf-16le' || charset === 'utf-16be';
  return isUtf16 ? encodeUtf16(marked, charset) : encodeCodePage(text, charset, spellings);
}

/** Only a byte-order mark or valid UTF-8 is proof of an encoding. */
export function wasGuessed({ charset, bom, isChosen }: Encoding): boolean {
  return !bom && charset !== 'utf-8' && !isChosen;
}

export function codePageOf({ charset }: Encoding): CodePage | undefined {
  return TEXT_CODE_PAGES.find((page) => page === charset);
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

function encodeUtf16(text: string, charset: 'utf-16le' | 'utf-16be'): Bytes {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) {
    view.setUint16(at * 2, text.charCodeAt(at), charset === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}
