import type { CodePage } from '../formats/text/code-pages';
import { foldersAbove, foldName } from './path';
import { pathMatcher } from './search';

/** A code page that the person chose for files that are not Unicode. */
export interface EncodingRule {
  /** A path or a glob. A folder or an archive stands for all that is in it. Absent for all files. */
  readonly files?: string;
  readonly encoding: CodePage;
}

/** Gives the code pages of the rules that fit a path, the latest rule first. */
export function codePageChooser(
  rules: readonly EncodingRule[],
): (path: string) => CodePage[] | undefined {
  if (rules.length === 0) return () => undefined;
  const latestFirst = rules.toReversed().map(({ files = '', encoding }) => {
    const written = files.replaceAll('\\', '/');
    const pattern = written.replace(/^\.?\/|\/$|^\.$/g, '') || '**';
    // A path may hold characters that mean something in a glob.
    const isThatPath = (path: string) => foldName(path) === foldName(pattern);
    const isFromRoot = /^\.?\//.test(written) && !/[*/]/.test(pattern);
    const matches = isFromRoot ? isThatPath : pathMatcher(pattern, 'glob');
    return { encoding, fits: (path: string) => isThatPath(path) || matches(path) };
  });
  return (path) => {
    const places = [path, ...foldersAbove(path)];
    const fitting = latestFirst.filter(({ fits }) => places.some(fits));
    return fitting.length > 0 ? fitting.map(({ encoding }) => encoding) : undefined;
  };
}
