import { hasErrors, type Problem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { type Content, contentAt, isFile } from '../../core/files/content';
import type { FileSystem } from '../../core/files/file-system';
import { save } from '../../core/files/save';
import { download } from '../../platform/browser/download';
import { attempt, notify, notifyProblem } from '../ui/notices';
import { announce, changeOf } from './changes';
import { askAboutClashes } from './ClashDialog';
import { keepDrafts } from './drafts';
import { discard, inTurn } from './edit';
import { carryHistoryPast } from './history';
import { session, updateSession } from './store';
import { runTask } from './tasks';

/** Saves all that is staged or, where the project cannot be written to, downloads it. */
export async function saveAll(): Promise<void> {
  const disk = await writableDisk();
  if (!disk) return downloadChanges();
  const problems = await attempt(() => inTurn(() => saveStaged(disk)));
  const clashes = problems?.filter(isClash).map(({ file }) => file) ?? [];
  if (clashes.length === 0) return;

  const choices = await askAboutClashes(clashes);
  if (!choices) return;
  await inTurn(() => adoptDiskState(clashes));
  await discard(clashes.filter((path) => choices.get(path) === 'theirs'));
  return saveAll();
}

/** Asks for write access if need be, which works only soon after a click or a key press. */
export async function writableDisk(): Promise<FileSystem | undefined> {
  const { source } = session();
  if (!source.folder || source.readOnly) return undefined;
  if ((await source.folder.handle.requestPermission({ mode: 'readwrite' })) === 'granted')
    return source.folder.disk;
  updateSession({ source: { ...source, readOnly: 'Write access to this folder was refused.' } });
  return undefined;
}

export const isClash = ({ code }: Problem) => code === 'changed-on-disk';

async function saveStaged(disk: FileSystem): Promise<Problem[]> {
  const { stage, unsaved } = session();
  const { pending } = stage;
  if (pending.length === 0) return [];
  // If the tab dies during the save, the edits must be there to come back to.
  await keepDrafts(stage);
  const problems = await save(stage, disk);
  problems.filter((problem) => !isClash(problem)).forEach(notifyProblem);
  if (hasErrors(problems)) return problems;
  await carryHistoryPast(pending, stage.store);
  await keepDrafts(stage);
  await announce(changeOf(pending));
  notify(`Saved ${count(unsaved.length, 'change')}.`);
  return problems;
}

/** Makes what is on disk now the base of these edits, so that they no longer clash. */
async function adoptDiskState(paths: readonly string[]): Promise<void> {
  const { stage } = session();
  const current = new Map<string, Content>();
  for (const path of paths) current.set(path, await contentAt(stage.store, path));
  for (const { path, before, after } of stage.pending) {
    const moved = after.kind === 'stored' ? current.get(after.path) : undefined;
    if (!current.has(path) && !moved) continue;
    stage.drop([path]);
    stage.play([{ path, before: current.get(path) ?? before, after: moved ?? after }]);
  }
  await announce({ paths, listingChanged: true });
}

async function downloadChanges(): Promise<void> {
  await runTask('Zipping changes', async (work) => {
    const { zipInMemory } = await import('../../core/export/zip-in-memory');
    const { pending, project } = await inTurn(session);
    if (pending.length === 0) return;
    const files = pending.filter(({ after }) => isFile(after));
    const entries = files.map(({ path }) => ({ name: path, source: path, compressed: false }));
    download(`${project.name}-changes.zip`, await zipInMemory(project.fs, entries, work));
    const removed = pending.filter(({ after }) => after.kind === 'absent').map(({ path }) => path);
    if (removed.length > 0) {
      notify(
        `A zip cannot remove files. After unpacking it, delete: ${removed.join(', ')}`,
        'warning',
      );
    }
  });
}
