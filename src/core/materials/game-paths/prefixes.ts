import { type Problem, toProblem } from '../../base/problem';
import type { Project } from '../../context/project';
import type { Root } from '../../context/roots';
import type { Write } from '../../files/changes';
import { joinPath, nameOf, relativePath } from '../../files/path';
import { readTextFile, rewriteText, writeText } from '../../files/text-file';
import { applyEdits } from '../../formats/text/edits';
import { joinGamePath, tidyPrefix } from './game-path';
import { parsePrefixFile, PREFIX_FILE_NAMES } from './prefix-file';

/** What a person typed as the game path of `folder`. Nothing at all marks a work drive. */
export function givenPrefix(folder: string, typed: string): Root {
  const value = tidyPrefix(typed);
  const evidence = value === '' ? 'set by you as a work drive' : 'set by you';
  return { folder, kind: 'prefix', value, standing: 'declared', evidence, isGiven: value !== '' };
}

/** The game path of a file or folder that `prefix` covers. */
export function gamePathUnder(prefix: Root, path: string): string {
  return joinGamePath(prefix.value, relativePath(prefix.folder, path));
}

export interface FoundRoots {
  readonly roots: Root[];
  readonly problems: Problem[];
}

/** What the prefix files in these folders say. */
export async function readPrefixFiles(
  { fs, index }: Pick<Project, 'fs' | 'index'>,
  folders: Iterable<string>,
): Promise<FoundRoots> {
  const found: FoundRoots = { roots: [], problems: [] };
  const read = async (folder: string, file: string) => {
    const value = parsePrefixFile((await readTextFile(fs, file)).text)?.prefix;
    const evidence = `from ${nameOf(file)}`;
    if (value === undefined) found.problems.push(namesNoPrefix(file));
    else found.roots.push({ folder, kind: 'prefix', value, standing: 'declared', evidence, file });
    return value !== undefined;
  };
  for (const folder of folders) {
    for (const name of PREFIX_FILE_NAMES) {
      const file = await index.firstIn(folder, [name]);
      try {
        if (file !== undefined && (await read(folder, file))) break;
      } catch (error) {
        found.problems.push(toProblem(error, file ?? folder));
      }
    }
  }
  return found;
}

/** Gives a folder its prefix in the prefix file that it has, or in a new one. */
export async function declarePrefix(
  project: Pick<Project, 'fs' | 'index'>,
  { folder, value }: Pick<Root, 'folder' | 'value'>,
): Promise<Write> {
  const [declared] = (await readPrefixFiles(project, [folder])).roots;
  const path = declared?.file ?? (await project.index.firstIn(folder, [PREFIX_FILE_NAMES[0]]));
  if (path === undefined) return writeText(joinPath(folder, PREFIX_FILE_NAMES[0]), `${value}\n`);
  const file = await readTextFile(project.fs, path);
  const span = parsePrefixFile(file.text)?.span;
  const edit = span ? { ...span, text: value } : { start: 0, end: 0, text: `prefix=${value};\n` };
  return rewriteText(file, applyEdits(file.text, [edit]));
}

export function assumedPrefixProblem({ value }: Root): Problem {
  const message = `No prefix file was found, so game paths start with "${value}", after the folder's name. If the addon has another prefix, set it, or add a $PBOPREFIX$ file.`;
  return { code: 'assumed-prefix', severity: 'warning', file: '', message, target: value };
}

function namesNoPrefix(file: string): Problem {
  const message = 'The file names no prefix. Write the prefix alone, or a line "prefix=my_mod;".';
  return { code: 'bad-prefix-file', severity: 'warning', file, message };
}
