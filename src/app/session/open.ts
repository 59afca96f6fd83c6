import { append } from '../../core/base/collections';
import { count } from '../../core/base/wording';
import type { Project } from '../../core/context/project';
import { ArchiveFolders } from '../../core/files/archives/archive-folders';
import { Overlay } from '../../core/files/overlay';
import { recover } from '../../core/files/save';
import { SAVE_FOLDER } from '../../core/files/saving/journal';
import { StagingArea } from '../../core/files/staging-area';
import { findPacks } from '../../core/packs/pack';
import { openProject } from '../../core/project/open-project';
import { kindOf, type ProjectKind, unitsOf } from '../../core/project/overview/kind';
import { isGltf, setsOfModel } from '../../core/textures/pbr/model-sets';
import { scanJsonInWorker } from '../../platform/browser/scan-json';
import { dismissAll, notify, notifyProblem } from '../ui/notices';
import { confirm } from '../ui/prompts';
import { watchDisk } from './disk-changes';
import { discardDrafts, restoreDrafts } from './drafts';
import { inEditQueue } from './edit';
import { Lifetime } from './lifetime';
import { restoreMounts } from './mounts';
import { useNavigation, type WorkspaceId } from './navigation';
import { rememberedPrefixes } from './prefixes';
import { type ProjectSource, stagedIn, useSessionStore } from './store';
import { useTasks } from './tasks';

const WRITING = { mode: 'readwrite' } as const;

/** Every other kind of project opens on the Overview. */
const LANDINGS: Partial<Record<ProjectKind, WorkspaceId>> = {
  textures: 'materials',
  packs: 'packs',
  files: 'files',
};

/**
 * Opens a project in place of the current one, unless the person chooses to keep unsaved work. The
 * folder that is open already keeps that work.
 */
export async function openSource(source: ProjectSource, startIn?: WorkspaceId): Promise<void> {
  const current = useSessionStore.getState().session;
  const same = source.folder && source.id === current?.source.id ? current : undefined;
  if (!same && !(await confirmLeaving())) return;
  dismissAll();
  await recoverSave(source);
  const watch = await watchDisk(source);
  const overlay = new Overlay(source.store);
  const mounts = await restoreMounts(source.id, overlay);
  const staging = new StagingArea(overlay);
  await discardCurrentDrafts();
  await restoreDrafts(source.id, staging, same?.staging.pending);
  const { project, problems } = await openProject(source.name, new ArchiveFolders(staging));
  const workspace = startIn ?? (await firstWorkspace(project));
  await inEditQueue(() => {
    endLifetime();
    const lifetime = new Lifetime();
    lifetime.onClose(watch.stop);
    useSessionStore.setState({
      session: {
        lifetime,
        source,
        overlay,
        mounts,
        staging,
        project: { ...project, prefixes: rememberedPrefixes(source), scanJson: scanJsonInWorker },
        settingsProblems: problems,
        ...stagedIn(staging),
        undoable: [],
        redoable: [],
      },
    });
    useNavigation.setState({ workspace, open: {} }, true);
    watch.startAnnouncing();
  });
}

export async function closeProject(): Promise<void> {
  if (!(await confirmLeaving())) return;
  dismissAll();
  await discardCurrentDrafts();
  await inEditQueue(() => {
    endLifetime();
    useSessionStore.setState({ session: undefined });
  });
}

async function confirmLeaving(): Promise<boolean> {
  const unsaved = useSessionStore.getState().session?.unsaved.length ?? 0;
  if (unsaved === 0) return true;
  return confirm({
    title: 'Discard unsaved changes?',
    message: `${count(unsaved, 'change')} will be lost.`,
    action: 'Discard',
    danger: true,
  });
}

async function discardCurrentDrafts(): Promise<void> {
  const staging = useSessionStore.getState().session?.staging;
  if (staging) await discardDrafts(staging);
}

function endLifetime(): void {
  for (const task of useTasks.getState().tasks) task.cancel();
  useSessionStore.getState().session?.lifetime.close();
}

/** Judged by the folders near the root, so that a large project opens at once. */
async function firstWorkspace(project: Project): Promise<WorkspaceId> {
  const files: string[] = [];
  for await (const inFolder of project.index.firstFolders()) append(files, inFolder);
  // Packs are found by reading, which a mod or a mission does not need.
  if (unitsOf(files).length > 0) return 'overview';
  const [first = ''] = files;
  const isLoneModel = files.length === 1 && isGltf(first);
  if (isLoneModel && (await setsOfModel(project, first)).sets.length > 0) return 'materials';
  return LANDINGS[kindOf(project, files, await findPacks(project, files))] ?? 'overview';
}

/** Deals with a save that a closed tab or a killed process left unfinished. */
async function recoverSave({ name, store, folder }: ProjectSource): Promise<void> {
  if (!(await store.stat(SAVE_FOLDER))) return;
  if (folder && (await mayRepair(folder.handle))) {
    (await recover(folder.disk)).forEach(notifyProblem);
  } else {
    notify(
      `A save of ${name} was interrupted, so its files may be part old and part new. Open it with write access, or run any packwright command in it, to put that right.`,
      'warning',
    );
  }
}

async function mayRepair(handle: FileSystemDirectoryHandle): Promise<boolean> {
  if ((await handle.queryPermission(WRITING)) === 'granted') return true;
  const agreed = await confirm({
    title: 'A save was interrupted',
    message: `Packwright needs write access to ${handle.name} to put its files back as they were.`,
    action: 'Continue',
  });
  return agreed && (await handle.requestPermission(WRITING)) === 'granted';
}
