import type { NewName, Reference } from '../../assets/asset-type';
import { type Diagnostic, type Problem, toProblem } from '../../base/problem';
import type { Project } from '../../context/project';
import { ArchiveFolders } from '../../files/archives/archive-folders';
import type { ChangeSet, Write } from '../../files/changes';
import { FileIndex } from '../../files/file-index';
import { Stage } from '../../files/stage';
import { readTextFile } from '../../files/text-file';
import { locate } from '../../formats/text/lines';
import type { ScannedFile } from '../graph/scan-file';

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

export interface Renaming {
  readonly reference: Reference;
  readonly text: string;
}

export interface Rewritten {
  readonly write?: Edit;
  readonly problems: Problem[];
}

/** The project as it would be with these changes. */
export async function projectAfter(project: Project, changes: ChangeSet): Promise<Project> {
  const stage = new Stage(project.fs);
  await stage.apply(changes);
  const fs = new ArchiveFolders(stage);
  return { ...project, fs, index: new FileIndex(fs) };
}

/** Puts new names into a file, or lists them if its type cannot. */
export async function rewrite(
  project: Project,
  { path, type }: ScannedFile,
  renamings: readonly Renaming[],
): Promise<Rewritten> {
  if (renamings.length === 0) return { problems: [] };
  const names = renamings.map(({ reference: { span, target }, text }): NewName => ({
    span,
    target,
    text,
  }));
  let reason = 'Files of this type cannot be edited here.';
  try {
    const write = await type?.respell?.(project, path, names);
    const changed = renamings.map(({ reference, text }) => [reference.target, text] as const);
    if (write) return { write: { ...write, names: changed }, problems: [] };
  } catch (error) {
    reason = toProblem(error, path).message;
  }
  return { problems: await notRewritten(project, { path, type }, renamings, reason) };
}

export async function notRewritten(
  project: Project,
  { path, type }: Pick<ScannedFile, 'path' | 'type'>,
  renamings: readonly Renaming[],
  reason: string,
): Promise<Problem[]> {
  const diagnostics = renamings.map(({ reference: { target, span }, text }): Diagnostic => ({
    code: 'not-rewritten',
    severity: 'warning',
    message: `"${target}" must be changed by hand to name ${text}. ${reason}`,
    span,
    target,
    suggestion: text,
  }));
  const file = type?.text ? await readTextFile(project.fs, path).catch(() => undefined) : undefined;
  const hasLines = file !== undefined && !file.text.includes('\0');
  return hasLines
    ? locate(path, file.text, diagnostics)
    : diagnostics.map((each) => ({ ...each, file: path }));
}

/** A file that could name others but could not be read may hold references that nobody saw. */
export function unreadFiles(files: Iterable<ScannedFile>): Problem[] {
  return [...files]
    .filter(({ failed, type }) => failed && type?.respell !== undefined)
    .map(({ path, problems: [cause] }) => ({
      code: 'not-rewritten',
      severity: 'warning',
      file: path,
      message: `Any paths in this file stay as they are. ${cause?.message ?? ''}`,
    }));
}
