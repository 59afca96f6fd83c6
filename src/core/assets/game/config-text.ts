import { ProblemError } from '../../base/problem';
import type { Project } from '../../context/project';
import type { Write } from '../../files/changes';
import { rewriteText } from '../../files/text-file';
import { checkNotLfsPointer } from '../../formats/lfs';
import { applyEdits } from '../../formats/text/edits';
import { type ConfigFile, readConfigFile } from '../../materials/rvmat/file';
import type { NewName } from '../asset-type';

/** How far before a name its opening quote is looked for. */
const LOOK_BACK = 1024;

export async function readConfig(project: Project, path: string): Promise<ConfigFile> {
  const file = await readConfigFile(project.fs, path);
  checkNotLfsPointer(file.bytes);
  return file;
}

export async function rewriteConfigNames(
  project: Project,
  path: string,
  names: readonly NewName[],
): Promise<Write> {
  const file = await readConfig(project, path);
  if (file.binarised) throw new ProblemError('unsupported', 'The file is binarised.');
  const edits = names.map(({ span, target, text }) => {
    const before = file.text.slice(Math.max(0, span.start - LOOK_BACK), span.start);
    const unfit = unfitAfter(before.split(/[\r\n]/).at(-1) ?? '');
    const added = text.match(unfit)?.find((character) => !target.includes(character));
    if (added === undefined) return { ...span, text };
    throw new ProblemError('unsupported', `A path here cannot hold ${JSON.stringify(added)}.`);
  });
  return rewriteText(file, applyEdits(file.text, edits));
}

/** The characters that would end a name, given what stands before it on its line. */
function unfitAfter(line: string): RegExp {
  const isOpen = (quote: string) => line.split(quote).length % 2 === 0;
  if (isOpen("'") || line.endsWith("'")) return /["'\r\n]/g;
  if (isOpen('"') || line.endsWith('"')) return /["\r\n]/g;
  const isInPlaceholder = line.lastIndexOf('<') > line.lastIndexOf('>');
  return isInPlaceholder ? /["<>|\r\n]/g : /[^\p{L}\p{M}\d_.#$@\\/-]/gu;
}
