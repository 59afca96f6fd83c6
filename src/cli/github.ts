import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Problem } from '../core/base/problem';

const LEVELS = { error: 'error', warning: 'warning', info: 'notice' };

/** A workflow command that puts the problem on its line. GitHub reads paths from the workspace. */
export function annotationOf(problem: Problem, root: string): string {
  const { severity, file, line, column, code, message } = problem;
  const fromWorkspace = relative(
    process.env.GITHUB_WORKSPACE ?? process.cwd(),
    resolve(root, file),
  );
  const isInside = !fromWorkspace.startsWith('..') && !isAbsolute(fromWorkspace);
  const path = isInside ? fromWorkspace.split(sep).join('/') : file;
  const properties = Object.entries({ file: file && path, line, col: column, title: code })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${LEVELS[severity]} ${properties.join(',')}::${escaped(message, /[%\r\n]/g)}`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
