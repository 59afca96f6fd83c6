import type { NewName } from '../../assets/asset-type';
import { append, groupBy } from '../../base/collections';
import { type Diagnostic, distinctProblems, type Problem, toProblem } from '../../base/problem';
import { type Work, yieldToEvents } from '../../base/work';
import type { Project } from '../../context/project';
import { ArchiveFolders } from '../../files/archives/archive-folders';
import type { ChangeSet, Write } from '../../files/changes';
import { FileIndex } from '../../files/file-index';
import { StagingArea } from '../../files/staging-area';
import { readTextFile } from '../../files/text-file';
import { locate } from '../../formats/text/lines';
import type { ReferenceGraph } from '../graph/graph';
import { type PathUpdate, type Refusal, refusalOf } from './path-updates';
import { reconcileEdits } from './shared-text';

export interface Edit extends Write {
  /** What changes in the file, for where its bytes cannot be shown as a diff. */
  readonly names: readonly (readonly [before: string, after: string])[];
}

/** A change to many files that is to be looked over, and then made as one. */
export interface RewritePlan {
  readonly changes: ChangeSet;
  /** The new contents of the files whose references change, at their new paths. */
  readonly writes: readonly Edit[];
  /** What is left to be corrected by hand. */
  readonly problems: readonly Problem[];
}

/** The project as it would be with these changes. */
export async function projectAfter(project: Project, changes: ChangeSet): Promise<Project> {
  const staging = new StagingArea(project.fs);
  await staging.apply(changes);
  const fs = new ArchiveFolders(staging, project.encodings);
  return { ...project, fs, index: new FileIndex(fs), pass: {} };
}

/** Puts the new names into their files, and lists those that cannot be put there. */
export async function rewrite(graph: ReferenceGraph, updates: readonly PathUpdate[], work: Work) {
  const { accepted, refusals } = await reconcileEdits(graph, updates, work);
  const writes: Edit[] = [];
  for (const [path, inFile] of groupBy(accepted, ({ owner }) => owner)) {
    await yieldToEvents(work.signal);
    const names = [
      ...new Map<string, NewName>(
        inFile.map((each) => [`${each.span.start} ${each.target}`, each]),
      ).values(),
    ];
    let reason = graph.paths.isPacked(path) ? 'The file lies inside a PBO.' : undefined;
    try {
      const write = reason
        ? undefined
        : await inFile[0]?.update.type?.rewriteNames?.(graph.project, path, names);
      const changed = new Map(
        inFile.map(({ update }) => [update.reference.target, update.text ?? '']),
      );
      if (write) writes.push({ ...write, names: [...changed] });
      else reason ??= 'Files of this type cannot be edited here.';
    } catch (error) {
      reason = toProblem(error, path).message;
    }
    if (reason !== undefined)
      append(
        refusals,
        inFile.map(({ update }) => refusalOf(update, reason)),
      );
  }
  return { writes, refusals };
}

/** A warning about a whole file that a move leaves to be corrected by hand. */
export function notRewrittenIn(file: string, message: string): Problem {
  return { code: 'not-rewritten', severity: 'warning', file, message };
}

export async function notRewritten(
  project: Project,
  refusals: readonly Refusal[],
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [path, inFile] of groupBy(refusals, ({ owner }) => owner)) {
    const diagnostics = inFile.map(({ target, span, text, reason, isDoubt }): Diagnostic => ({
      code: 'not-rewritten',
      severity: 'warning',
      message: isDoubt
        ? `"${target}" was left as it is. ${reason} If it names a file that moved, change it by hand to reach ${text}.`
        : `"${target}" must be changed by hand to name ${text}. ${reason}`,
      span,
      target,
      suggestion: text,
    }));
    const isText = inFile[0]?.updates[0]?.type?.text;
    const file = isText ? await readTextFile(project.fs, path).catch(() => undefined) : undefined;
    const hasLines = file !== undefined && !file.text.includes('\0');
    append(
      problems,
      hasLines
        ? locate(path, file.text, diagnostics)
        : diagnostics.map((each) => ({ ...each, file: path })),
    );
  }
  return distinctProblems(problems);
}

/** A file that could not be read, or a folder that could not be listed, may hold references that nobody saw. */
export async function unreadFiles({ files, project }: ReferenceGraph): Promise<Problem[]> {
  const unread = (file: string, what: string, cause?: Problem) =>
    notRewrittenIn(file, `Any paths in this ${what} stay as they are. ${cause?.message ?? ''}`);
  return [...files]
    .filter(({ unread, type }) => unread === 'failed' && type?.rewriteNames !== undefined)
    .map(({ path, problems: [cause] }) => unread(path, 'file', cause))
    .concat(
      (await project.index.walk()).problems.map((cause) => unread(cause.file, 'folder', cause)),
    );
}
