import type { Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import { SETTINGS_FILE } from '../../context/settings';
import type { ChangeSet } from '../../files/changes';
import { foldName, joinPath, nameOf } from '../../files/path';
import { toTextFile } from '../../files/text-file';
import { encodeText } from '../../formats/text/encoding';
import type { Dialect } from '../dialect';
import { packfile } from '../dialects/packfile';
import { findPacks, loadPack, packFrom } from '../pack';
import { resolvePack } from '../resolve/resolve-pack';
import { addAssets, assetsForFiles } from './add-assets';

export interface FolderPack {
  readonly path: string;
  readonly added: readonly string[];
  readonly changes: ChangeSet;
  /** Folders that could not be listed. */
  readonly problems: readonly Problem[];
}

const SYSTEM_FILES = new Set([SETTINGS_FILE, 'thumbs.db', 'desktop.ini']);

/** Whether a file is worth listing in a pack, going by its name. */
export function isPackable(path: string): boolean {
  return !nameOf(path).startsWith('.') && !SYSTEM_FILES.has(foldName(nameOf(path)));
}

export function defaultPackPath(
  project: Project,
  folder: string,
  dialect: Dialect = packfile,
): string {
  return joinPath(folder, dialect.fileName(nameOf(folder) || project.name));
}

/** A new pack that lists a folder's files or, if `out` exists, that pack with the files it lacks. */
export async function packFolder(
  project: Project,
  folder: string,
  out: string,
  dialect: Dialect = packfile,
): Promise<FolderPack> {
  const existing = await project.index.findFile(out);
  const pack = await (existing === undefined
    ? packFrom(project, toTextFile(out, encodeText(dialect.emptyText)))
    : loadPack(project, existing));
  const resolved = await resolvePack(project, pack);

  const { files, problems } = await project.index.walk(folder);
  const listed = new Set([pack.path, ...(await findPacks(project, files))]);
  for (const { links } of resolved.assets.values()) {
    for (const { named, path } of links) listed.add(named ?? '').add(path ?? '');
  }
  const unlisted = files.filter((file) => isPackable(file) && !listed.has(file));
  const assets = await assetsForFiles(project, resolved, unlisted, folder);

  const write = addAssets(pack, assets);
  const changes = existing === undefined ? [{ ...write, madeFrom: undefined }] : [write];
  return { path: pack.path, added: assets.map(({ id }) => id), changes, problems };
}
