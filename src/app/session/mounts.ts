import { hasErrors, type Problem, toProblem } from '../../core/base/problem';
import { notFound } from '../../core/files/file-system';
import { combineMounts, type MountRequest, openMount } from '../../core/files/mounts';
import type { Overlay } from '../../core/files/overlay';
import { FileListSystem } from '../../platform/browser/file-list-system';
import { HandleFileSystem } from '../../platform/browser/handle-file-system';
import { rememberedMounts, rememberMounts } from '../../platform/browser/mount-store';
import { notify, notifyProblem } from '../ui/notices';
import { announce } from './changes';
import { inThisProject } from './edit';
import { type MountEntry, type MountSource, session, updateSession } from './store';

const READING = { mode: 'read' } as const;

export function archiveFile(file: File): Pick<MountRequest, 'fs' | 'archive'> {
  return { fs: new FileListSystem(new Map([[file.name, file]])), archive: file.name };
}

/** Opens the mounts that a project had last time. */
export async function restoreMounts(projectId: string, overlay: Overlay): Promise<MountEntry[]> {
  const entries = await Promise.all((await rememberedMounts(projectId)).map(connect));
  overlay.setMounts(combineMounts(entries).mounts);
  for (const { name, needsAccess, problems } of entries) {
    if (needsAccess)
      notify(`The mount ${name} needs your permission again. Reconnect it under Files.`, 'warning');
    else problems.filter(({ severity }) => severity === 'error').forEach(notifyProblem);
  }
  return entries;
}

/** Lays a source above the other mounts, or says why it cannot be read. */
export async function addMount(source: MountSource): Promise<void> {
  const { assertOpen } = session().lifetime;
  const taken = new Set(session().mounts.map(({ name }) => name));
  let { name } = source;
  for (let number = 2; taken.has(name); number++) name = `${source.name} (${number})`;
  const entry = await connect({ ...source, name });
  assertOpen();
  if (hasErrors(entry.problems)) entry.problems.forEach(notifyProblem);
  else await changeMounts((all) => [entry, ...all]);
}

export function removeMount(name: string): Promise<void> {
  return changeMounts((all) => all.filter((entry) => entry.name !== name));
}

export function moveMount(name: string, position: number): Promise<void> {
  return changeMounts((all) =>
    all
      .filter((entry) => entry.name !== name)
      .toSpliced(position, 0, ...all.filter((entry) => entry.name === name)),
  );
}

/** Reads a mount afresh, at `at`. Call it from a click, since it may ask for permission. */
export async function reconnectMount(
  { name, handle, files, codePage }: MountSource,
  at: string | undefined,
): Promise<void> {
  const { assertOpen } = session().lifetime;
  await handle?.requestPermission(READING);
  const entry = await connect({ name, at, handle, files, codePage });
  assertOpen();
  await changeMounts((all) => all.map((other) => (other.name === name ? entry : other)));
}

async function connect(source: MountSource): Promise<MountEntry> {
  const { name, at, handle, codePage } = source;
  const codePages = codePage && [codePage];
  const closed = (problems: Problem[]) => ({ ...source, mounts: [], problems });
  try {
    if (handle && (await handle.queryPermission(READING)) !== 'granted')
      return { ...closed([]), needsAccess: true };
    return {
      ...source,
      ...(await openMount({ name, at, codePages, ...(source.files ?? (await filesOf(handle))) })),
    };
  } catch (error) {
    const isGone = error instanceof DOMException && error.name === 'NotFoundError';
    return closed([toProblem(isGone ? notFound(name) : error, name)]);
  }
}

async function filesOf(handle: FileSystemHandle | undefined) {
  if (handle instanceof FileSystemDirectoryHandle) return { fs: new HandleFileSystem(handle) };
  return archiveFile(await (handle as FileSystemFileHandle).getFile());
}

function changeMounts(change: (mounts: readonly MountEntry[]) => MountEntry[]): Promise<void> {
  return inThisProject(async () => {
    const { overlay, source } = session();
    const mounts = change(session().mounts);
    const remembered = mounts.flatMap(({ name, at, handle, codePage }) =>
      handle ? { name, at, handle, codePage } : [],
    );
    await rememberMounts(source.id, remembered).catch(() =>
      notify('The browser could not remember the mounts.', 'warning'),
    );
    overlay.setMounts(combineMounts(mounts).mounts);
    updateSession({ mounts });
    await announce({ paths: [''], listingChanged: true });
  });
}
