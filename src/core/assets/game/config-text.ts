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
  const edits = names.map(({ span, text }) => {
    if (/["\r\n]/.test(text)) throw new ProblemError('unsupported', 'A path cannot hold a quote.');
    return { ...span, text };
  });
  return rewriteText(file, applyEdits(file.text, edits));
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
