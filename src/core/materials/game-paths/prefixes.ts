import { type Problem, toProblem } from '../../base/problem';
import type { Prefix, Project } from '../../context/project';
import { foldersAbove, isInside, joinPath, relativePath } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { joinGamePath, tidyPrefix } from './game-path';
import { parsePrefixFile, PREFIX_FILE_NAMES } from './prefix-file';

/** Which kind of prefix wins where several cover a folder. Among equals, the nearest does. */
const PRECEDENCE: readonly Prefix['source'][] = ['given', 'file', 'work-drive', 'assumed'];

/** What a person typed as the game path of `folder`. Nothing at all marks a work drive. */
export function givenPrefix(folder: string, typed: string): Prefix {
  const gamePath = tidyPrefix(typed);
  return { folder, gamePath, source: gamePath === '' ? 'work-drive' : 'given' };
}

/** The game path of a file or folder that `prefix` covers. */
export function gamePathUnder(prefix: Prefix, path: string): string {
  return joinGamePath(prefix.gamePath, relativePath(prefix.folder, path));
}

/** The prefix that covers `path`, given those that the project's prefix files declare. */
export function choosePrefix(project: Project, declared: readonly Prefix[], path: string): Prefix {
  const assumed: Prefix = { folder: '', gamePath: project.name, source: 'assumed' };
  const rank = (prefix: Prefix) => PRECEDENCE.indexOf(prefix.source);
  return [...declared, ...(project.prefixes ?? [])]
    .filter((prefix) => isInside(prefix.folder, path))
    .reduce((best, prefix) => {
      const order = rank(prefix) - rank(best) || best.folder.length - prefix.folder.length;
      return order < 0 ? prefix : best;
    }, assumed);
}

export interface Declared {
  readonly prefixes: Prefix[];
  readonly problems: Problem[];
}

/** What the prefix files in these folders say. */
export async function readPrefixFiles(
  { fs, index }: Pick<Project, 'fs' | 'index'>,
  folders: readonly string[],
): Promise<Declared> {
  const declared: Declared = { prefixes: [], problems: [] };
  const read = async (folder: string, file: string) => {
    const parsed = parsePrefixFile((await readTextFile(fs, file)).text);
    if (parsed) declared.prefixes.push({ folder, gamePath: parsed.prefix, source: 'file', file });
    else declared.problems.push(namesNoPrefix(file));
    return parsed !== undefined;
  };
  for (const folder of folders) {
    for (const name of PREFIX_FILE_NAMES) {
      const file = await index.findFile(joinPath(folder, name));
      try {
        if (file !== undefined && (await read(folder, file))) break;
      } catch (error) {
        declared.problems.push(toProblem(error, file ?? folder));
      }
    }
  }
  return declared;
}

/** What the prefix files in and above these folders say, each read once. */
export function prefixFilesAbove(project: Project, folders: readonly string[]): Promise<Declared> {
  const all = new Set(folders.flatMap((folder) => [folder, ...foldersAbove(folder)]));
  return readPrefixFiles(project, [...all]);
}

/** The prefix that covers one folder. Unlike `loadGamePaths`, this does not walk the project. */
export async function prefixOf(
  project: Project,
  folder: string,
): Promise<{ prefix: Prefix; problems: Problem[] }> {
  const { prefixes, problems } = await prefixFilesAbove(project, [folder]);
  return { prefix: choosePrefix(project, prefixes, folder), problems };
}

export function assumedPrefixProblem({ gamePath }: Prefix, file = ''): Problem {
  const message = `No prefix file was found, so game paths start with the folder's name, "${gamePath}". If the addon has another prefix, set it, or add a $PBOPREFIX$ file.`;
  return { code: 'assumed-prefix', severity: 'warning', file, message, target: gamePath };
}

function namesNoPrefix(file: string): Problem {
  const message = 'The file names no prefix. Write the prefix alone, or a line "prefix=my_mod;".';
  return { code: 'bad-prefix-file', severity: 'warning', file, message };
}
