import type { Sheet } from '../../../core/formats/sprites/sheet';
import { ImageThumbnail } from '../../parts/preview/ImagePreview';
import type { ThumbnailProps } from '../../parts/preview/viewer';
import { usePagePictures, useSprites } from './atlas-file';

/** An atlas's first page. Also used for JSON, the type of an atlas that names no picture. */
export default function AtlasThumbnail(props: ThumbnailProps) {
  const sheet = useSprites(props.path).data?.sheet;
  return sheet ? <FirstPage {...props} sheet={sheet} /> : props.fallback;
}

function FirstPage({ path, sheet, fallback }: ThumbnailProps & { sheet: Sheet }) {
  const [picture] = usePagePictures(path, sheet).data ?? [];
  return picture === undefined ? fallback : <ImageThumbnail path={picture} fallback={fallback} />;
}
