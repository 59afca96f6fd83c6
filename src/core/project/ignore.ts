import type { Problem } from '../base/problem';
import type { Settings } from '../context/settings-schema';
import { foldersAbove } from '../files/path';
import { pathMatcher } from '../files/search';

/** Tells the problems that the `ignore` setting leaves out. A folder stands for all below it. */
export function ignoredBy({
  ignore,
}: Settings): (problem: Pick<Problem, 'file' | 'code'>) => boolean {
  const rules = ignore.map((entry) => {
    const { files, codes } = typeof entry === 'string' ? { files: entry, codes: undefined } : entry;
    return { codes, matches: pathMatcher(files.replace(/^\.?[\\/]|[\\/]$/g, '') || '**', 'glob') };
  });
  return ({ file, code }) =>
    rules.some(
      ({ codes, matches }) =>
        (codes?.includes(code) ?? true) && [file, ...foldersAbove(file)].some(matches),
    );
}
