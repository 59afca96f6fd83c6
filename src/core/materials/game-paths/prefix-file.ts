import type { Span } from '../../base/problem';
import { nameOf } from '../../files/path';
import { tidyPrefix } from './game-path';

/** In order of preference, where a folder has several. */
export const PREFIX_FILE_NAMES = [
  '$PBOPREFIX$',
  '$PREFIX$',
  '$PBOPREFIX$.txt',
  'pboprefix.txt',
] as const;

export function isPrefixFile(path: string): boolean {
  return /^(\$pboprefix\$(\.txt)?|\$prefix\$|pboprefix\.txt)$/i.test(nameOf(path));
}

const KEYED = /(?:^|;)[ \t]*prefix[ \t]*=[ \t]*"?([^;"\r\n]*[^;"\s])/dim;
const BARE = /^[ \t]*"?([^=;"\s](?:[^=;"\r\n]*[^=;"\s])?)"?[ \t]*(?:;[ \t]*)?$/dm;

/** Reads the bare prefix, or the `prefix=` among other keys. Undefined if the file names none. */
export function parsePrefixFile(text: string): { prefix: string; span: Span } | undefined {
  // Line ends stand in for comments, so that offsets stay true.
  const code = text.replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, (comment) => '\n'.repeat(comment.length));
  const [start, end] = (KEYED.exec(code) ?? BARE.exec(code))?.indices?.[1] ?? [0, 0];
  const prefix = tidyPrefix(code.slice(start, end));
  return prefix === '' ? undefined : { prefix, span: { start, end } };
}
