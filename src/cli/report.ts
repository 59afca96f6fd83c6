import { isAbsolute, relative, resolve, sep } from 'node:path';
import { CommanderError } from '@commander-js/extra-typings';
import {
  hasErrors,
  isCancellation,
  placeOf,
  type Problem,
  rowsOf,
  toProblem,
} from '../core/base/problem';
import type { Work } from '../core/base/work';
import { printJson, TWO_SPACES } from '../core/formats/json/print';
import { interruptibly, interruption } from './interruption';
import { unlockProjects } from './project-lock';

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

const INTERRUPTED = 130;

export interface Outcome<Fields> {
  readonly problems: readonly Problem[];
  /** What `--json` prints beside `problems`. */
  readonly fields: Fields;
  /** What people read on standard output. */
  readonly lines: readonly string[];
  /** Prints the problems on standard output in this form, and not on standard error. */
  readonly format?: (problem: Problem) => string;
}

/**
 * Runs a command's work, prints its outcome and sets the exit code. If the work throws, the
 * failure is the one problem and `--json` prints the `empty` fields.
 */
export async function report<Fields extends object>(
  options: { readonly json?: boolean },
  empty: NoInfer<{ [Key in keyof Fields]?: Fields[Key] | null }>,
  run: (work: Work) => Promise<Outcome<Fields>>,
): Promise<void> {
  let outcome: Outcome<object>;
  try {
    outcome = await interruptibly(() =>
      run({ signal: interruption, onProgress: showProgress }).finally(unlockProjects),
    );
  } catch (error) {
    if (error instanceof CommanderError) throw error;
    if (isCancellation(error)) {
      process.exitCode = INTERRUPTED;
      return;
    }
    outcome = { problems: [toProblem(error, '')], fields: empty, lines: [] };
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }

  const { problems, fields, lines, format } = outcome;
  if (options.json) {
    printLines(process.stdout, [
      printJson({ ...fields, problems: problems.map(publicFields) }, TWO_SPACES),
    ]);
  } else {
    printLines(process.stdout, lines);
    if (format) printLines(process.stdout, rowsOf(problems).map(format));
    else printProblems(problems);
  }
  process.exitCode = hasErrors(problems) ? 1 : 0;
}

export function printProblems(problems: readonly Problem[]): void {
  printLines(process.stderr, rowsOf(problems).map(describe));
}

function publicFields({
  code,
  severity,
  file,
  line,
  column,
  message,
  target,
  suggestion,
  cause,
}: Problem) {
  return { code, severity, file, line, column, message, target, suggestion, cause };
}

function describe(problem: Problem): string {
  return `${placeOf(problem) || 'packwright'}: ${problem.severity}: ${problem.message} [${problem.code}]`;
}

function printLines(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  if (lines.length > 0) stream.write(`${lines.join('\n')}\n`);
}

function showProgress(done: number, total: number): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r${Math.floor((100 * done) / Math.max(1, total))}%\x1b[K`);
}
