import { type Diagnostic, type Problem, ProblemError } from '../../base/problem';
import { count } from '../../base/wording';
import type { Project } from '../../context/project';
import type { Write } from '../../files/changes';
import { encodingProblems, rewriteText } from '../../files/text-file';
import { checkNotLfsPointer } from '../../formats/lfs';
import { applyEdits } from '../../formats/text/edits';
import { locate } from '../../formats/text/lines';
import { type ConfigFile, readConfigFile } from '../../materials/rvmat/file';
import type { NewName } from '../asset-type';

/** With more errors than this, what the parser went on to find is an echo of the first. */
const MOST_SLIPS = 3;
/** How far before a name its opening quote is looked for. */
const LOOK_BACK = 1024;

export async function readConfig(project: Project, path: string): Promise<ConfigFile> {
  const file = await readConfigFile(project.fs, path);
  checkNotLfsPointer(file.bytes);
  return file;
}

export async function respellConfig(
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

/** Gives diagnostics their lines. A file that does not parse is one error, however it fails. */
export function problemsOf(file: ConfigFile, diagnostics: readonly Diagnostic[]): Problem[] {
  if (diagnostics.length === 0) return encodingProblems(file);
  const located = locate(file.path, file.text, diagnostics).map((problem) =>
    file.binarised
      ? { ...problem, fixes: problem.fixes?.filter(({ kind }) => kind === 'convert') }
      : problem,
  );
  return [...encodingProblems(file), ...withOneSyntaxError(located)];
}

function withOneSyntaxError(problems: Problem[]): Problem[] {
  const errors = problems.filter(({ code, severity }) => code === 'syntax' && severity === 'error');
  const [first] = errors;
  if (!first) return problems;
  const lines = new Set(errors.map(({ line }) => line));
  const others = problems.filter(
    ({ code, line }) => !lines.has(line) && (code !== 'syntax' || errors.length <= MOST_SLIPS),
  );
  const more =
    lines.size > 1 ? ` ${count(lines.size - 1, 'other line')} did not parse either.` : '';
  return [{ ...first, message: first.message + more }, ...others];
}
