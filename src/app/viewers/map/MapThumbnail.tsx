import pLimit from 'p-limit';
import type { Project } from '../../../core/context/project';
import type { RgbaImage } from '../../../core/formats/image/image';
import { pixelsOf } from '../../parts/preview/picture';
import { acquire } from '../../parts/preview/resource';
import type { ThumbnailProps } from '../../parts/preview/viewer';
import { useFileQuery } from '../../session/queries';
import { Pixels } from '../../ui/pan-zoom/Pixels';
import { hiddenAmong, openMap } from './open-map';

const SIDE = 192;
const LARGEST_MAP_BYTES = 20 * 1024 * 1024;
const inQueue = pLimit(1);

export default function MapThumbnail({ path, fallback }: ThumbnailProps) {
  const { data, isError } = useFileQuery(path, ['snapshot'], (project, signal) =>
    inQueue(() => (signal.aborted ? null : snapshot(project, path))),
  );
  return data && !isError ? <Pixels image={data} /> : fallback;
}

/** Only the pixels are kept: the map is released as soon as it is drawn. */
async function snapshot(project: Project, path: string): Promise<RgbaImage | null> {
  if (((await project.fs.stat(path))?.size ?? 0) > LARGEST_MAP_BYTES) return null;
  const { value, release } = await acquire(async (defer) => {
    const { layers, scenes, paint } = await openMap(project, path, defer);
    const { width = 0, height = 0 } = scenes[0]?.bounds ?? {};
    if (width <= 0 || height <= 0) return undefined;
    const scale = SIDE / Math.max(width, height);
    const picture = await paint({
      scene: 0,
      hidden: new Set(hiddenAmong(layers)),
      camera: { scale, x: 0, y: 0 },
      room: { width: Math.ceil(width * scale), height: Math.ceil(height * scale) },
    });
    defer(() => picture?.close());
    return picture && pixelsOf(picture);
  });
  release();
  return value ?? null;
}
