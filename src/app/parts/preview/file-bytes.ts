import type { Bytes } from '../../../core/base/bytes';
import type { Project } from '../../../core/context/project';
import { checkNotLfsPointer } from '../../../core/formats/lfs';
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

/** A file's bytes. Without a path it waits. */
export function useFileBytes(path: string | undefined) {
  const read = path === undefined ? undefined : (project: Project) => readBytes(project, path);
  return useFileQuery(path ?? '', ['file-bytes'], read, SHORT_CACHE);
}
