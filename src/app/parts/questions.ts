import { foldersAbove } from '../../core/files/path';
import { session } from '../session/store';
import type { Question } from '../ui/prompts';

export const allFiles = async () => (await session().project.index.walk()).files;

/** The folders that hold files, sorted, without the root. */
export async function allFolders(): Promise<string[]> {
  return [...new Set((await allFiles()).flatMap(foldersAbove))].filter(Boolean).sort();
}

/** Asks for a folder of the project. `.` is the root. */
export async function folderQuestion(initial: string): Promise<Question> {
  const suggestions = ['.', ...(await allFolders())];
  const check = (folder: string) =>
    suggestions.includes(folder) ? undefined : 'The project has no files in such a folder.';
  return {
    label: 'Folder',
    initial,
    placeholder: 'A folder, or . for the whole project',
    suggestions,
    check,
  };
}
