import { foldName } from '../../files/path';
import { fileNameIn } from '../../packs/resolve/find-path';
import type { ScannedFile } from './scan-file';

/**
 * Tells the scans that may come out otherwise now that these files have appeared or gone. The bulk
 * of a project is sound textures, materials and models, to which only files of their sets matter.
 */
export function mayBeAffectedBy(paths: readonly string[]): (file: ScannedFile) => boolean {
  const sets = new Set(paths.map(setOf));
  return ({ path, type, references, problems, readings }) =>
    type?.scan !== undefined &&
    (type.standalone === true ||
      problems.length > 0 ||
      (readings?.length ?? 0) > 0 ||
      sets.has(setOf(path)) ||
      references.some(
        ({ root, target, files }) =>
          root !== 'prefix' || files !== undefined || sets.has(setOf(target)),
      ));
}

/** A name without its folder, suffix and extension. */
function setOf(path: string): string {
  return foldName(fileNameIn(path.trim()).replace(/(_[^_.]*)?(\.[^_]*)?$/, ''));
}
