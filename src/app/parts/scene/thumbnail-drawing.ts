import type { Project } from '../../../core/context/project';
import { readModel } from '../../../core/formats/p3d/read';
import { dressModel, materialsOf } from '../../../core/materials/preview/dress';
import { FileFinder } from '../../../core/materials/preview/file-finder';
import { mapsOf } from '../../../core/materials/preview/maps';
import { sectionsOf } from '../../../core/materials/preview/mesh';
import { readMaterial } from '../../../core/materials/rvmat/file';
import { sourcesOf } from '../../../core/textures/convert/recipe';
import { loadThumbnail } from '../../../core/textures/load-image';
import { texturePool } from '../../../platform/browser/texture-pool';
import type { Drawing } from './render/scene';

/** A model's first level with small textures. What cannot be read is drawn neutral. */
export async function drawingOf(
  project: Project,
  path: string,
  signal: AbortSignal,
): Promise<Drawing> {
  const { fs } = project;
  const [first] = readModel(await fs.read(path));
  const sections = await sectionsOf(first?.readFaces() ?? [], signal);
  const finder = await FileFinder.load(project);
  const materials = await readable(materialsOf(sections, finder), (file) => readMaterial(fs, file));
  const parts = dressModel(sections, finder, materials).pieces.map((piece) => ({
    ...piece,
    ...mapsOf(piece.look, finder),
  }));
  const images = await readable(
    parts.flatMap(({ maps }) => Object.values(maps).flatMap(sourcesOf)),
    (file) => loadThumbnail(fs, file, { pool: texturePool, signal }),
  );
  return { subject: path, parts, images };
}

async function readable<T>(paths: readonly string[], read: (path: string) => Promise<T>) {
  const results = new Map<string, T>();
  await Promise.allSettled(
    [...new Set(paths)].map(async (path) => results.set(path, await read(path))),
  );
  return results;
}
