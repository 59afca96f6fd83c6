import { get, set } from 'idb-keyval';

export interface RecentProject {
  /** Stays with the folder, so that other stored data can be filed under it. */
  readonly id: string;
  readonly handle: FileSystemDirectoryHandle;
  readonly openedAt: number;
}

interface Stored {
  readonly version: number;
  readonly projects: RecentProject[];
}

const KEY = 'recent-projects';
const VERSION = 1;

/** The latest first. Empty where the browser stores nothing, as in some private windows. */
export async function recentProjects(): Promise<RecentProject[]> {
  const stored = await get<Stored>(KEY).catch(() => undefined);
  return stored?.version === VERSION ? stored.projects : [];
}

/** Puts the folder first in the list, and returns its id. */
export async function rememberProject(handle: FileSystemDirectoryHandle): Promise<string> {
  const projects = await recentProjects();
  const matches = await Promise.all(
    projects.map((known) => known.handle.isSameEntry(handle).catch(() => false)),
  );
  const id = projects[matches.indexOf(true)]?.id ?? crypto.randomUUID();
  await store([
    { id, handle, openedAt: Date.now() },
    ...projects.filter((known) => known.id !== id),
  ]);
  return id;
}

export async function forgetProject(id: string): Promise<void> {
  await store((await recentProjects()).filter((known) => known.id !== id));
}

async function store(projects: RecentProject[]): Promise<void> {
  await set(KEY, { version: VERSION, projects } satisfies Stored).catch(() => undefined);
}
