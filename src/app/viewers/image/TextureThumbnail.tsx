import pLimit from 'p-limit';
import { mapChannels } from '../../../core/formats/image/channels';
import { loadThumbnail } from '../../../core/textures/load-image';
import { texturePool } from '../../../platform/browser/texture-pool';
import type { ThumbnailProps } from '../../parts/preview/viewer';
import { useFileQuery } from '../../session/queries';
import { thumbnailChannelsOf } from './channels';
import { Pixels } from '../../ui/pan-zoom/Pixels';

const LARGEST_SIDE = 256;

/** With a queue, a thumbnail that scrolls out of view before its turn is never read. */
const inQueue = pLimit(8);

export default function TextureThumbnail({ path, size, fallback }: ThumbnailProps) {
  const maxSize = Math.min(LARGEST_SIDE, 2 ** Math.ceil(Math.log2(size * devicePixelRatio)));
  const { data: image, isError } = useFileQuery(path, ['thumbnail', maxSize], ({ fs }, signal) =>
    inQueue(async () => {
      signal.throwIfAborted();
      const small = await loadThumbnail(fs, path, { maxSize, pool: texturePool, signal });
      const channels = thumbnailChannelsOf(path);
      return channels ? mapChannels(small, channels) : small;
    }),
  );
  return image && !isError ? <Pixels image={image} /> : fallback;
}
