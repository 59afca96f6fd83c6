import { Download, Save } from 'lucide-react';
import { hasErrors, type Problem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { isFile } from '../../core/files/content';
import type { FileSystem } from '../../core/files/file-system';
import { save } from '../../core/files/save';
import { editBlocker, findPacks, loadPack } from '../../core/packs/pack';
import { download } from '../../platform/browser/download';
import { showChoices } from '../ui/choices';
import { attempt, notify, notifyProblem } from '../ui/notices';
import { announce, changeOf } from './changes';
import { askAboutClashes } from './ClashDialog';
import { describeClashes, settleClashes } from './clashes';
import { keepDrafts } from './drafts';
import { carryHistoryPast, discard, inThisProject } from './edit';
import { session } from './store';
import { runTask } from './tasks';

/** Saves all that is staged or, where the project cannot be written to, downloads it. */
export async function saveAll(): Promise<void> {
  const { source, staging } = session();
  if (!source.folder) return downloadChanges();
  const { assertOpen } = session().lifetime;
  const disk = await writableDisk();
  if (!disk) return staging.pending.length > 0 ? offerWaysToSave(source.name) : undefined;
  const problems = await attempt(() => inThisProject(() => saveStaged(disk)));
  const paths = problems?.filter(isClash).map(({ file }) => file) ?? [];
  if (paths.length === 0) return;

  const clashes = await describeClashes(staging, paths);
  assertOpen();
  const choices = await askAboutClashes(clashes);
  if (!choices) return;
  const givenUp = await inThisProject(async () => {
    const lost = settleClashes(staging, choices);
    await announce({
      paths: staging.pending.map(({ path }) => path).concat(paths),
      listingChanged: true,
    });
    return lost;
  }, assertOpen);
  await discard(givenUp);
  return saveAll();
}

/** Asks for write access each time that it is lacking, which works only soon after a click or a key press. */
export async function writableDisk(): Promise<FileSystem | undefined> {
  const { folder } = session().source;
  const { assertOpen } = session().lifetime;
  const answer = await folder?.handle
    .requestPermission({ mode: 'readwrite' })
    .catch(() => undefined);
  assertOpen();
  return answer === 'granted' ? folder?.disk : undefined;
}

async function offerWaysToSave(name: string): Promise<void> {
  await showChoices(
    'Nothing was saved',
    `The browser did not allow writing to ${name}. Your changes are kept. If it no longer asks, allow file editing in this site’s settings, or reload the page and open the folder again.`,
    [
      { label: 'Ask again and save', icon: Save, run: saveAll },
      { label: 'Download changes as a zip', icon: Download, run: downloadChanges },
    ],
  );
}

export const isClash = ({ code }: Problem) => code === 'changed-on-disk';

async function saveStaged(disk: FileSystem): Promise<Problem[]> {
  const { staging, unsaved } = session();
  const { pending } = staging;
  if (pending.length === 0) return [];
  // Drafts are stored first, so that the edits survive if the tab dies during the save.
  await keepDrafts(staging);
  const problems = await save(staging, disk);
  problems.filter((problem) => !isClash(problem)).forEach(notifyProblem);
  if (hasErrors(problems)) return problems;
  await carryHistoryPast(pending, staging.store);
  await keepDrafts(staging);
  await announce(changeOf(pending));
  notify(`Saved ${count(unsaved.length, 'change')}.`);
  await warnOfBrokenPacks(pending.filter(({ after }) => isFile(after)).map(({ path }) => path));
  return problems;
}

async function warnOfBrokenPacks(saved: readonly string[]): Promise<void> {
  const { project } = session();
  for (const path of await findPacks(project, saved)) {
    const fault = await loadPack(project, path).then(editBlocker, () => undefined);
    if (!fault) continue;
    const message = `Saved, but a game cannot load it. ${fault.message}`;
    notifyProblem({ ...fault, severity: 'warning', message });
  }
}

async function downloadChanges(): Promise<void> {
  await runTask('Zipping changes', async (work) => {
    const { zipInMemory } = await import('../../core/export/zip-in-memory');
    const { pending, project } = await inThisProject(session);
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
