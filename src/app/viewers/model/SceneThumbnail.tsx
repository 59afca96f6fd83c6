import pLimit from 'p-limit';
import type { Project } from '../../../core/context/project';
import { extensionOf } from '../../../core/files/path';
import { acquire } from '../../parts/preview/resource';
import type { ThumbnailProps } from '../../parts/preview/viewer';
import { Viewport } from '../../parts/scene/render/viewport';
import { drawingOf } from '../../parts/scene/thumbnail-drawing';
import { useFileQuery } from '../../session/queries';
import { loadModel } from './load-model';
import { readModelFiles } from './model-files';
import { setFor } from './set';

const SIDE = 192;
const LARGEST_MODEL_BYTES = 20 * 1024 * 1024;
const inEditQueue = pLimit(1);

export default function SceneThumbnail({ path, fallback }: ThumbnailProps) {
  const { data } = useFileQuery(path, ['snapshot'], (project, signal) =>
    inEditQueue(() => (signal.aborted ? null : snapshot(project, path, signal))),
  );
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
): Promise<ImageData | null> {
  if (((await project.fs.stat(path))?.size ?? 0) > LARGEST_MODEL_BYTES) return null;
  if (extensionOf(path) === 'p3d') {
    const drawing = await drawingOf(project, path, signal);
    return Viewport.snapshot(SIDE, (viewport) => viewport.show(drawing));
  }
  const { value, release } = await acquire(async (defer) => {
    const model = await loadModel(await readModelFiles(project, path), defer);
    const { scene, bounds, dispose } = setFor(model, 1, { hasFloor: false });
    defer(dispose);
    return Viewport.snapshot(SIDE, (viewport) => viewport.showScene(scene, bounds));
  });
  release();
  return value;
}
