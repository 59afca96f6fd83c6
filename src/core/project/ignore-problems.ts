import { groupBy } from '../base/collections';
import type { Problem } from '../base/problem';
import { editSettings } from '../context/edit-settings';
import type { Project } from '../context/project';
import { SETTINGS_FILE } from '../context/settings';
import type { Write } from '../files/changes';
import { foldName } from '../files/path';

/** A fault of the settings, or one that has no file, is beyond the `ignore` setting. */
export function canIgnore({ file }: Problem): boolean {
  return file !== '' && foldName(file) !== SETTINGS_FILE;
}

/** Adds rules to the settings that leave out these problems' codes, in their files alone. */
export function ignoreProblems(project: Project, problems: readonly Problem[]): Promise<Write[]> {
  const rules = [...groupBy(problems, ({ file }) => file)].map(([file, inFile]) => ({
    files: globFor(file),
    codes: [...new Set(inFile.map(({ code }) => code))],
  }));
  return editSettings(project, { ignoreAlso: rules });
}

/** Brackets take the meaning from a glob's own characters, and `./` ties a name to the root. */
function globFor(path: string): string {
  const glob = path.replace(/[*?[\]{}()|"+$]/g, '[$&]');
  return path.includes('/') && !/^[!\s]/.test(path) ? glob : `./${glob}`;
}
