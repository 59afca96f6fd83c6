// The encodings that Windows used before UTF-8, and that its tools still write.
import type { Bytes } from '../../base/bytes';
import { getOrCreate } from '../../base/collections';
import { ProblemError } from '../../base/problem';

/** What Windows saves text in. Of two that fit as well, the first is taken. */
export const TEXT_CODE_PAGES = ['windows-1252', 'windows-1251', 'windows-1250', 'cp932'] as const;
/** What it writes the names in a zip in. */
export const DOS_CODE_PAGES = ['cp437', 'cp850', 'cp866', 'cp852', 'cp932'] as const;
export const CODE_PAGES = [...new Set([...TEXT_CODE_PAGES, ...DOS_CODE_PAGES])];

export type CodePage = (typeof CODE_PAGES)[number];

const REGIONS: Record<CodePage, string> = {
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1252': 'Western European',
  cp437: 'US English',
  cp850: 'Western European',
  cp852: 'Central European',
  cp866: 'Cyrillic',
  cp932: 'Japanese',
};

/** The characters from 0x80 up that `TextDecoder` lacks. Some Node releases take 1252 for Latin-1. */
const UPPER_HALVES: Partial<Record<CodePage, string>> = {
  'windows-1252': '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ',
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  cp852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0',
};
const DECODER_LABELS: Partial<Record<CodePage, string>> = { cp932: 'shift_jis' };
const UNDEFINED = 0xfffd;
const UNITS_AT_ONCE = 8192;

/** CP932 has two codes for some characters. For each of those in a text, the codes in order. */
export type Spellings = ReadonlyMap<number, readonly number[]>;

interface Table {
  /** By code, which is a byte or a pair of them. */
  readonly units: Uint16Array;
  readonly codes: ReadonlyMap<number, number>;
  /** The characters that have more than one code. */
  readonly twins: ReadonlySet<number>;
}

const tables = new Map<CodePage, Table>();

export function describeCodePage(page: CodePage): string {
  return `${page} (${REGIONS[page]})`;
}

/** Takes `1251`, `cp1251` and `Windows-1251` alike. */
export function codePageNamed(name: string): CodePage | undefined {
  const numberIn = (text: string) => text.replace(/^(windows|cp|ibm|dos)[-_]?/i, '');
  const number = /^s(hift)?[-_]?jis$/i.test(name) ? '932' : numberIn(name);
  return CODE_PAGES.find((page) => numberIn(page) === number);
}

/** Undefined if the code page has no character for some of the bytes. */
export function decodeCodePage(
  bytes: Uint8Array,
  page: CodePage,
): { text: string; spellings?: Spellings } | undefined {
  // Every runtime reads these two as their tables do, and in half the memory.
  if (page === 'windows-1250' || page === 'windows-1251')
    return { text: new TextDecoder(page).decode(bytes) };
  const { units, twins } = tableOf(page);
  const hasPairs = page === 'cp932';
  const spellings = new Map<number, number[]>();
  const parts: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const part: number[] = [];
    while (at < bytes.length && part.length < UNITS_AT_ONCE) {
      let code = bytes[at++] ?? 0;
      if (hasPairs && startsPair(code)) code = (code << 8) | (bytes[at++] ?? 0);
      const unit = units[code] ?? UNDEFINED;
      if (unit === UNDEFINED) return undefined;
      if (code > 0xff && twins.has(unit)) getOrCreate(spellings, unit, () => []).push(code);
      part.push(unit);
    }
    parts.push(String.fromCharCode(...part));
  }
  return { text: parts.join(''), ...(spellings.size > 0 && { spellings }) };
}

export function encodeCodePage(text: string, page: CodePage, spellings?: Spellings): Bytes {
  const { codes } = tableOf(page);
  const unused = new Map([...(spellings ?? [])].map(([unit, all]) => [unit, all.values()]));
  const bytes = new Uint8Array(text.length * (page === 'cp932' ? 2 : 1));
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const code = unit < 0x80 ? unit : (unused.get(unit)?.next().value ?? codes.get(unit));
    if (code === undefined) {
      const character = String.fromCodePoint(text.codePointAt(at) ?? unit);
      const message = `The file is saved as ${describeCodePage(page)}, which has no "${character}". Save it as UTF-8 to use that character.`;
      throw new ProblemError('encoding', message);
    }
    if (code > 0xff) bytes[length++] = code >> 8;
    bytes[length++] = code;
  }
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

/** A character's code, as Windows would write it. */
export function codeOf(character: string, page: CodePage): number | undefined {
  return tableOf(page).codes.get(character.charCodeAt(0));
}

function startsPair(byte: number): boolean {
  return (byte > 0x80 && byte < 0xa0) || (byte >= 0xe0 && byte <= 0xfc);
}

function tableOf(page: CodePage): Table {
  return getOrCreate(tables, page, () => {
    const units = unitsOf(page);
    const [codes, twins] = [new Map<number, number>(), new Set<number>()];
    for (const [code, unit] of units.entries()) {
      if (unit === UNDEFINED) continue;
      const earlier = codes.get(unit);
      if (earlier !== undefined) twins.add(unit);
      // Windows writes the first code, but never one of the copies in rows 0xed and 0xee.
      if (earlier === undefined || [0xed, 0xee].includes(earlier >> 8)) codes.set(unit, code);
    }
    return { units, codes, twins };
  });
}

function unitsOf(page: CodePage): Uint16Array {
  const upper = UPPER_HALVES[page];
  const decoder = upper === undefined ? new TextDecoder(DECODER_LABELS[page] ?? page) : undefined;
  return new Uint16Array(page === 'cp932' ? 0x10000 : 0x100).map((_, code) => {
    if (code < 0x80) return code;
    if (!decoder) return upper?.codePointAt(code - 0x80) ?? code;
    if (code > 0xff && !startsPair(code >> 8)) return UNDEFINED;
    const text = decoder.decode(Uint8Array.from(code > 0xff ? [code >> 8, code] : [code]));
    return text.length === 1 && text >= '\x80' ? text.charCodeAt(0) : UNDEFINED;
  });
}
