import { ProblemError } from '../../base/problem';
import type { Project } from '../../context/project';
import { foldersAbove, resolvePath } from '../../files/path';
import { loadImage, type LoadOptions } from '../../textures/load-image';

/**
 * The size of an image that a template names. Its path runs from the game's folder, which may be
 * any of those above the template. One that is absent or unreadable has no size.
 */
export async function measureImage(
  { fs, index }: Pick<Project, 'fs' | 'index'>,
  template: string,
  image: string,
  options: Pick<LoadOptions, 'pool' | 'signal'> = {},
): Promise<{ width: number; height: number } | undefined> {
  for (const folder of foldersAbove(template)) {
    const path = await index.findFile(resolvePath(folder, image) ?? '');
    if (path === undefined) continue;
    try {
      const { width, height } = await loadImage(fs, path, options);
      return { width, height };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
    }
  }
  return undefined;
}
