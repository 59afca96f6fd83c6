import { isCancellation } from '../../base/problem';
import type { Project } from '../../context/project';
import type { ReadableFileSystem } from '../../files/file-system';
import { foldersAbove, resolvePath } from '../../files/path';
import type { Size } from '../../formats/image/image';
import type { TexturePool } from '../../textures/jobs';
import { loadImage } from '../../textures/load-image';

/**
 * The size of an image that a template names. Its path runs from the game's folder, which may be
 * any of those above the template. One that is absent or unreadable has no size.
 */
export async function measureImage(
  { fs, index }: Pick<Project, 'fs' | 'index'>,
  template: string,
  image: string,
  sizeOf = (path: string) => imageSize(fs, path),
): Promise<Size | undefined> {
  for (const folder of foldersAbove(template)) {
    const path = await index.findFile(resolvePath(folder, image) ?? '');
    if (path === undefined) continue;
    try {
      return await sizeOf(path);
    } catch (error) {
      if (isCancellation(error)) throw error;
    }
  }
  return undefined;
}

export async function imageSize(
  fs: ReadableFileSystem,
  path: string,
  pool?: TexturePool,
): Promise<Size> {
  const { width, height } = await loadImage(fs, path, { pool });
  return { width, height };
}
