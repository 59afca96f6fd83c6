import ignore from 'ignore';
import { folderOf, isInside, nameOf, relativePath } from '../files/path';
import { readTextFile } from '../files/text-file';
import type { Project } from './project';

export function isGitIgnore(path: string): boolean {
  return nameOf(path) === '.gitignore';
}

/** The files that `.gitignore` files name. The folder in focus is exempt if all of it would be ignored. */
export async function gitIgnored({ fs, focus = '' }: Project, files: readonly string[]) {
  const ignored = new Set<string>();
  for (const list of files.filter(isGitIgnore).sort((a, b) => a.length - b.length)) {
    const folder = folderOf(list);
    const text = (await readTextFile(fs, list).catch(() => undefined))?.text ?? '';
    const rules = ignore({ allowRelativePaths: true }).add(text);
    for (const file of files) {
      if (!isInside(folder, file)) continue;
      const verdict = rules.test(relativePath(folder, file));
      if (verdict.ignored) ignored.add(file);
      else if (verdict.unignored) ignored.delete(file);
    }
  }
  const inFocus = ignored.size === 0 ? [] : files.filter((file) => isInside(focus, file));
  if (inFocus.every((file) => ignored.has(file) || isGitIgnore(file)))
    for (const file of inFocus) ignored.delete(file);
  return ignored;
}
