// Loaded on demand: only text and zip names that are not UTF-8 need the tables of code pages.
import { DOS_CODE_PAGES } from '../core/formats/text/code-pages';
import { decodeNames, type RawName } from '../core/formats/text/names';

export { decodeText } from '../core/formats/text/encoding';

export function decodeZipNames(names: readonly RawName[]): string[] {
  return decodeNames(names, DOS_CODE_PAGES).names;
}
