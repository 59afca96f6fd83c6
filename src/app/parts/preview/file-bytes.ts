import { type Bytes, bytesOfBase64 } from '../../../core/base/bytes';
import { messageOf } from '../../../core/base/problem';
import type { Project } from '../../../core/context/project';
import { folderOf, nameOf, resolvePath } from '../../../core/files/path';
import { checkNotLfsPointer } from '../../../core/formats/lfs';
import { fileNameIn } from '../../../core/packs/resolve/find-path';
import { SHORT_CACHE, useFileQuery } from '../../session/queries';

export interface FileBytes {
  readonly path: string;
  readonly bytes: Bytes;
}

export async function readBytes({ fs }: Project, path: string): Promise<FileBytes> {
  const bytes = await fs.read(path);
  checkNotLfsPointer(bytes);
  return { path, bytes };
}

/** Reads a file that another names. Errors are returned, since that can be drawn without it. */
export function readNamed(project: Project, path: string): Promise<FileBytes | Error> {
  return readBytes(project, path).catch(
    (cause: unknown) => new Error(`${nameOf(path)}: ${messageOf(cause)}`, { cause }),
  );
}

/** A file's bytes. Without a path it waits. */
export function useFileBytes(path: string | undefined) {
  const read = path === undefined ? undefined : (project: Project) => readBytes(project, path);
  return useFileQuery(path ?? '', ['file-bytes'], read, SHORT_CACHE);
}

/** The file inside a `data:` URI. */
export function embeddedFile(uri: string): FileBytes {
  const bytes = bytesOfBase64(uri.slice(uri.indexOf(',') + 1));
  return { path: `An embedded image${uri.startsWith('data:image/tga') ? '.tga' : ''}`, bytes };
}

/**
 * The file that `from` names: beside it, else the only one of that name in the project. Engines
 * that take their pictures from a pack let such names go stale.
 */
export async function findNamed({ index }: Project, from: string, name: string) {
  const wanted = resolvePath(folderOf(from), name);
  const beside = wanted === undefined ? undefined : await index.findFile(wanted);
  if (beside !== undefined) return { path: beside, isNamesake: false };
  const [path, rival] = await index.named(fileNameIn(name));
  return path === undefined || rival !== undefined ? undefined : { path, isNamesake: true };
}
