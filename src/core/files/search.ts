import picomatch from 'picomatch/posix.js';
import { messageOf, ProblemError } from '../base/problem';
import { foldName, nameOf } from './path';

export type SearchMode = 'name' | 'glob' | 'regex';

/**
 * Tests paths against a query, in any letter case. A name or glob without a slash is tried on the
 * file's name; one with a slash, and a regex, on its whole path.
 */
export function pathMatcher(query: string, mode: SearchMode): (path: string) => boolean {
  if (mode === 'regex') {
    try {
      const pattern = new RegExp(query, 'i');
      return (path) => pattern.test(path);
    } catch (error) {
      throw new ProblemError('syntax', `${messageOf(error)}.`);
    }
  }
  // Game paths are pasted with backslashes.
  const text = foldName(query.trim().replaceAll('\\', '/'));
  const subjectOf = (path: string) => foldName(text.includes('/') ? path : nameOf(path));
  if (mode === 'glob' && text !== '') {
    const matches = picomatch(text, { dot: true });
    return (path) => matches(subjectOf(path));
  }
  const words = text.split(/\s+/);
  return (path) => words.every((word) => subjectOf(path).includes(word));
}
