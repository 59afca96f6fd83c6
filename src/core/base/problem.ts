import { groupBy } from './collections';
import type { ProblemCode } from './problem-codes';

export type Severity = 'error' | 'warning' | 'info';

/** A range of a text in UTF-16 units, or of a binary file in bytes. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface PrefixChange {
  readonly from: string;
  readonly to: string;
}

export interface Declared {
  readonly folder: string;
  readonly value: string;
  readonly manifest?: string;
}

/** One way to put a problem right. Plain data, so that it can come from a worker. */
export type Fix = {
  /** What it does, as a command: `Use data/crate_co.paa`. */
  readonly label: string;
  /** It takes a judgement, so it is offered singly and never applied with the rest. */
  readonly manual?: boolean;
} & (
  | /** Makes the name at the problem's span say `text`, through its asset type. */
    { readonly kind: 'rewrite'; readonly text: string }
    /** Replaces spans of the problem's text file. */
  | { readonly kind: 'edit'; readonly edits: readonly (Span & { readonly text: string })[] }

  /** Writes the image `from` as `to`, which may be the same file. */
  | {
      readonly kind: 'convert';
      readonly from: string;
      readonly to: string;
      readonly resize?: boolean;
    }
  /** Changes the start of game paths throughout the project. */
  | { readonly kind: 'reprefix'; readonly changes: readonly PrefixChange[] }
  /** Gives folders their prefixes, or manifests their web roots. */
  | { readonly kind: 'declare'; readonly roots: readonly Declared[] }
);

/** Something wrong, as a parser sees it: it knows the offset, but not the file. */
export interface Diagnostic {
  readonly code: ProblemCode;
  readonly severity: Severity;
  /** The cause and, where it is not obvious, what to do. */
  readonly message: string;
  readonly span?: Span;
  /** What was named, as written. */
  readonly target?: string;
  /** What was probably meant. */
  readonly suggestion?: string;
  /** Alternatives, the likeliest first. One is applied without asking only if all others are manual. */
  readonly fixes?: readonly Fix[];
  /** What is behind it, in a sentence. Problems that share one are shown as one. */
  readonly cause?: string;
}

/** A diagnostic with its file: what checks, commands and panels report. */
export interface Problem extends Diagnostic {
  /** From the project root. */
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  /** The file that includes `file`, where the problem was found by reading that one. */
  readonly loader?: string;
}

type Details = Partial<Omit<Problem, 'code' | 'message'>>;

/** A problem that is thrown. `toProblem` turns it back into a value, so that other files go on. */
export class ProblemError extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
    this.name = 'ProblemError';
  }

  static from({ code, message, ...details }: Diagnostic | Problem): ProblemError {
    return new ProblemError(code, message, details);
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Turns a failure while working on `file` into a problem. A cancellation is thrown on. */
export function toProblem(error: unknown, file: string): Problem {
  if (isCancellation(error)) throw error;
  const { code, details } =
    error instanceof ProblemError ? error : { code: 'io' as const, details: {} };
  return { code, severity: 'error', file, message: messageOf(error), ...details };
}

export function hasErrors(problems: readonly Diagnostic[]): boolean {
  return problems.some((problem) => problem.severity === 'error');
}

/** Lowers an error to a warning, and leaves any other problem as it is. */
export function asWarning<T extends Diagnostic>(problem: T): T {
  return problem.severity === 'error' ? { ...problem, severity: 'warning' } : problem;
}

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

/** Those of one severity keep their order. */
export function worstFirst<T extends Pick<Diagnostic, 'severity'>>(problems: readonly T[]): T[] {
  return SEVERITIES.flatMap((worst) => problems.filter(({ severity }) => severity === worst));
}

export function worstSeverity(problems: readonly Diagnostic[]): Severity | undefined {
  return SEVERITIES.find((worst) => problems.some(({ severity }) => severity === worst));
}

/** Drops repeats, which arise when several files include the same faulty one. */
export function distinctProblems(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((each) => [`${placeOf(each)} ${each.message}`, each])).values()];
}

/** Problems as people see them: one row for all that share a cause. */
export interface Row extends Problem {
  readonly members: readonly Problem[];
}

export function rowsOf(problems: readonly Problem[]): Row[] {
  return [...groupBy(problems, (problem) => problem.cause ?? problem).values()].flatMap((members) =>
    worstFirst(members)
      .slice(0, 1)
      .map((first) => {
        if (first.cause === undefined || members.length === 1) return { ...first, members };
        const message = `${first.cause} This is the first of ${members.length.toLocaleString('en')} places.`;
        return { ...first, message, members };
      }),
  );
}

/** `file:line:column`, as far as they are known. */
export function placeOf({ file, line, column }: Pick<Problem, 'file' | 'line' | 'column'>): string {
  return [file, line, column].filter((part) => part !== undefined && part !== '').join(':');
}
