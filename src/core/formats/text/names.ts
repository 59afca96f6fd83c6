// Names in binary files and archives are UTF-8, or in older ones the author's code page.
import { type CodePage, TEXT_CODE_PAGES } from './code-pages';
import { decodeAlike } from './encoding';

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** A name's text, or its bytes while their code page is not known. */
export type RawName = string | Uint8Array;

export function rawName(bytes: Uint8Array): RawName {
  try {
    return utf8.decode(bytes);
  } catch {
    return bytes.slice();
  }
}

export function decodeName(bytes: Uint8Array): string {
  return textOfName(rawName(bytes));
}

export function textOfName(name: RawName): string {
  return decodeNames([name], TEXT_CODE_PAGES).names[0] ?? '';
}

/** How `texts`, which are not UTF-8, were read. */
export interface CodePageUse {
  readonly page: CodePage;
  readonly isChosen: boolean;
  readonly candidates: readonly CodePage[];
  readonly texts: readonly Uint8Array[];
}

/** One code page serves all the names, since many tell more of it than one does. */
export function decodeNames(
  raw: readonly RawName[],
  candidates: readonly CodePage[],
  chosen?: readonly CodePage[],
): { names: string[]; encoding?: CodePageUse } {
  const texts = raw.filter((name) => typeof name !== 'string');
  const reading = texts.length > 0 ? decodeAlike(texts, candidates, chosen) : undefined;
  let next = 0;
  return {
    names: raw.map((name) =>
      typeof name === 'string' ? name : (reading?.decoded[next++]?.text ?? ''),
    ),
    encoding: reading && { page: reading.page, isChosen: reading.isChosen, candidates, texts },
  };
}
