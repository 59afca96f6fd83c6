import { usePicture } from '../../parts/preview/picture';
import type { ThumbnailProps } from '../../parts/preview/viewer';
import { useAnimations } from './animations-file';
import { FramePicture } from './pictures';

/** The first frame of the first animation. */
export default function AnimationsThumbnail({ path, fallback }: ThumbnailProps) {
  const { pages = [], frames: [frame] = [] } = useAnimations(path).data?.sheet ?? {};
  const { picture } = usePicture(frame && pages[frame.page]);
  return picture && frame ? <FramePicture {...{ picture, frame }} /> : fallback;
}
