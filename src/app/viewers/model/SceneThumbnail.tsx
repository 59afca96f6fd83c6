import pLimit from 'p-limit';
import type { Project } from '../../../core/context/project';
import { extensionOf } from '../../../core/files/path';
import { readModel } from '../../../core/formats/p3d/read';
import { dressModel, materialsOf, namesIn } from '../../../core/materials/preview/dress';
import { FileFinder, mayStandInFor } from '../../../core/materials/preview/file-finder';
import { mapsOf } from '../../../core/materials/preview/maps';
import { sectionsOf } from '../../../core/materials/preview/mesh';
import { readMaterial } from '../../../core/materials/rvmat/file';
import { sourcesOf } from '../../../core/textures/convert/recipe';
import { loadThumbnail } from '../../../core/textures/load-image';
import { texturePool } from '../../../platform/browser/texture-pool';
import { acquire } from '../../parts/preview/resource';
import type { ThumbnailProps } from '../../parts/preview/viewer';
import type { Drawing } from '../../parts/scene/render/scene';
import { Viewport } from '../../parts/scene/render/viewport';
import { type Dependent, useFileQuery } from '../../session/queries';
import { loadModel } from './load-model';
import { readModelFiles } from './model-files';
import { sceneFor } from './model-scene';

const SIDE = 192;
const LARGEST_MODEL_BYTES = 20 * 1024 * 1024;
const inQueue = pLimit(1);

export default function SceneThumbnail({ path, fallback }: ThumbnailProps) {
  const query = useFileQuery(path, ['snapshot'], (project, signal) =>
    inQueue(() => (signal.aborted ? null : snapshot(project, path, signal))),
  );
  const data = query.data?.image;
  if (!data) return fallback;
  return (
    <canvas
      className="plain"
      width={data.width}
      height={data.height}
      ref={(canvas) => canvas?.getContext('2d')?.putImageData(data, 0, 0)}
    />
  );
}

/** Only the pixels are kept: the model is released as soon as it is drawn. */
async function snapshot(
  project: Project,
  path: string,
  signal: AbortSignal,
): Promise<({ image: ImageData | null } & Partial<Dependent>) | null> {
  if (((await project.fs.stat(path))?.size ?? 0) > LARGEST_MODEL_BYTES) return null;
  if (extensionOf(path) === 'p3d') {
    const drawing = await drawingOf(project, path, signal);
    const image = Viewport.snapshot(SIDE, (viewport) => viewport.show(drawing));
    return { image, dependsOn: drawing.dependsOn };
  }
  const { value, release } = await acquire(async (defer) => {
    const model = await loadModel(await readModelFiles(project, path), defer);
    const { scene, bounds, dispose } = sceneFor(model, 1, { hasFloor: false });
    defer(dispose);
    return Viewport.snapshot(SIDE, (viewport) => viewport.showScene(scene, bounds));
  });
  release();
  return { image: value };
}

/** A model's first level with small textures. What cannot be read is drawn neutral. */
async function drawingOf(
  project: Project,
  path: string,
  signal: AbortSignal,
): Promise<Drawing & Dependent> {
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
  return { subject: path, parts, images, dependsOn: mayStandInFor(namesIn(sections, parts)) };
}

async function readable<T>(paths: readonly string[], read: (path: string) => Promise<T>) {
  const results = new Map<string, T>();
  await Promise.allSettled(
    [...new Set(paths)].map(async (path) => results.set(path, await read(path))),
  );
  return results;
}
