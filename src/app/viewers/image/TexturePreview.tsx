import { nameOf } from '../../../core/files/path';
import { loadImage } from '../../../core/textures/load-image';
import { texturePool } from '../../../platform/browser/texture-pool';
import type { PreviewProps } from '../../parts/preview/viewer';
import { SHORT_CACHE, useFileQuery } from '../../session/queries';
import { Loaded } from '../../ui/Loaded';
import { Pixels } from '../../ui/pan-zoom/Pixels';

const LARGEST_SIDE = 1024;

export default function TexturePreview({ path }: PreviewProps) {
  const query = useFileQuery(
    path,
    ['texture-preview'],
    ({ fs }, signal) => loadImage(fs, path, { maxSize: LARGEST_SIDE, pool: texturePool, signal }),
    SHORT_CACHE,
  );
  return (
    <Loaded query={query}>
      {(image) => <Pixels className="image-preview" image={image} label={nameOf(path)} />}
    </Loaded>
  );
}
