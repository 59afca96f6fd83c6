// Passes on a change to files, staged or on disk: to the index, the settings, queries and listeners.
import { SETTINGS_FILE } from '../../core/context/settings';
import { archiveFormatOf } from '../../core/files/archives/registry';
import { isFile } from '../../core/files/content';
import { foldName } from '../../core/files/path';
import type { Transition } from '../../core/files/staging-area';
import { outdatesRoots } from '../../core/materials/game-paths/load';
import { openProject } from '../../core/project/open-project';
import { outdate, outdateFiles } from './queries';
import { session, stagedIn, updateSession } from './store';

export interface FileChange {
  /** A folder stands for all below it, and the empty path for everything. */
  readonly paths: readonly string[];
  /** Whether files may have appeared or gone. */
  readonly listingChanged: boolean;
  /** It was seen on disk, so another program may have made it. */
  readonly onDisk?: boolean;
}

const listeners = new Set<(change: FileChange) => void>();

/** Brings the index, the settings and all that is derived up to date with a change. */
export async function announce(change: FileChange, { typing = false } = {}): Promise<void> {
  const { staging, project, lifetime } = session();
  updateSession(stagedIn(staging));
  // The index also caches game paths, so editing a file that declares one invalidates it too.
  if (change.listingChanged || (await outdatesRoots(project, change.paths)))
    project.index.forget(change.paths);
  if (lifetime.isClosed()) return;
  if (change.paths.some((path) => path === '' || foldName(path) === SETTINGS_FILE)) {
    const reopened = await openProject(project.name, project.fs, { index: project.index });
    if (lifetime.isClosed()) return;
    updateSession({
      project: { ...session().project, ...reopened.project },
      settingsProblems: reopened.problems,
    });
    if (JSON.stringify(reopened.project.encodings) !== JSON.stringify(project.encodings))
      return announce({ ...change, paths: [''], listingChanged: true });
  }

  void outdateFiles(change.paths);
  if (change.listingChanged) void outdate('listing');
  refreshProject({ typing });
  for (const listener of listeners) listener(change);
}

/** Subscribes to every change to the project's files, whether staged here or made on disk. */
export function onFilesChanged(listener: (change: FileChange) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function changeOf(transitions: readonly Transition[]): FileChange {
  // Two kinds of edit change the listing: a mounted file gets an override, and an archive new
  // entries.
  const mayAdd = (path: string) => session().overlay.covers(path) || archiveFormatOf(path);
  return {
    paths: transitions.map(({ path }) => path),
    listingChanged: transitions.some(
      ({ path, before, after }) => !isFile(before) || !isFile(after) || mayAdd(path),
    ),
  };
}

/** The pause in typing before project-wide queries run again. It grows with their last duration. */
const PAUSE_MS = { least: 150, most: 1000 };
const MAX_DRAWING_MS = 250;

let timer: ReturnType<typeof setTimeout> | undefined;
let lastTookMs = 0;

function refreshProject({ typing }: { typing: boolean }): void {
  clearTimeout(timer);
  const pause = Math.min(Math.max(2 * lastTookMs, PAUSE_MS.least), PAUSE_MS.most);
  timer = setTimeout(() => void refresh(), typing ? pause : 0);
}

/** Reruns project-wide queries, those of the graph last: its worker competes for the same cores. */
async function refresh(): Promise<void> {
  const [own, start] = [timer, performance.now()];
  await outdate('project', (topic) => topic !== 'graph');
  lastTookMs = performance.now() - start;
  if (timer !== own) return;
  // The graph waits for the new results to be drawn, which takes about as long as deriving them.
  timer = setTimeout(
    () => void outdate('project', (topic) => topic === 'graph'),
    Math.min(lastTookMs, MAX_DRAWING_MS),
  );
}
