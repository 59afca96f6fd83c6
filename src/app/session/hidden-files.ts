// Chromium hides some names from a folder's handle. A dropped folder can still read them; none can write them.
import type { Problem } from '../../core/base/problem';
import { count, examplesOf } from '../../core/base/wording';
import type { Change, ChangeSet } from '../../core/files/changes';
import { foldersAbove, nameOf } from '../../core/files/path';
import {
  hiddenByBrowser,
  hiddenExamples,
  isHiddenByBrowser,
} from '../../platform/browser/hidden-names';
import { confirm } from '../ui/prompts';
import { type ProjectSource, session } from './store';

const warned = new WeakSet<ProjectSource>();

const missesHiddenFiles = ({ folder }: ProjectSource) =>
  folder !== undefined && !folder.seesHiddenFiles;

/** Whether the browser hides this file's name, so that it cannot be written. */
export function isHidden(path: string): boolean {
  return session().source.folder !== undefined && isHiddenByBrowser(path);
}

/** What to say before a whole folder is taken somewhere, if files in it may be out of sight. */
export function hiddenFilesWarning(): string | undefined {
  if (!missesHiddenFiles(session().source)) return undefined;
  return `The browser hides links and some files (${hiddenExamples()}) in a folder that was opened this way, and any such are left behind. To have the files seen, open the project by dropping its folder here.`;
}

/** Turns a missing file into a warning if the browser hides its name, since it may well exist. */
export function allowingForHiddenFiles(problem: Problem): Problem {
  const name = nameOf((problem.target ?? '').replaceAll('\\', '/'));
  if (
    problem.code !== 'missing-file' ||
    !missesHiddenFiles(session().source) ||
    !isHiddenByBrowser(name)
  )
    return problem;
  const { code, message } = hiddenByBrowser(problem.target ?? name);
  return { ...problem, code, message, severity: 'warning', suggestion: undefined };
}

/** The changes that the browser can save, once the person has agreed to do without the rest. */
export async function withoutHiddenFiles(changes: ChangeSet): Promise<ChangeSet> {
  const { source } = session();
  const hidden = [...new Set(changes.flatMap((change) => writtenBy(change).find(isHidden) ?? []))];
  const [first] = hidden;
  if (first === undefined) {
    const warning = movesFolder(changes) && !warned.has(source) ? hiddenFilesWarning() : undefined;
    if (warning)
      await agree('Hidden files would stay behind', warning).then(() => warned.add(source));
    return changes;
  }

  const occupied = new Set(hidden.flatMap(foldersAbove));
  const possible = changes.filter(
    (change) =>
      !writtenBy(change).some(isHidden) && !(change.kind === 'remove' && occupied.has(change.path)),
  );
  if (possible.length === 0 || changes.length === 1) throw hiddenByBrowser(first);
  await agree(
    `Go on without ${count(hidden.length, 'file')}?`,
    `These names are hidden by the browser, which lets no page write, move or delete them: ${examplesOf(hidden)}`,
  );
  return possible;
}

function writtenBy(change: Change): string[] {
  if ('path' in change) return [change.path];
  return change.kind === 'move' ? [change.from, change.to] : [change.to];
}

function movesFolder(changes: ChangeSet): boolean {
  const left = new Set(
    changes.flatMap((change) => (change.kind === 'move' ? foldersAbove(change.from) : [])),
  );
  return changes.some((change) => change.kind === 'remove' && left.has(change.path));
}

async function agree(title: string, message: string): Promise<void> {
  if (!(await confirm({ title, message, action: 'Continue' })))
    throw new DOMException('Cancelled.', 'AbortError');
}
