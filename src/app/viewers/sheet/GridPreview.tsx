import { useMemo } from 'react';
import { gridSheet } from '../../../core/formats/sprites/sheet';
import { usePicture } from '../../parts/preview/picture';
import type { PreviewProps } from '../../parts/preview/viewer';
import { Empty } from '../../ui/Empty';
import { Failure, Loading } from '../../ui/Loaded';
import { SheetView } from './SheetView';

/** A picture cut into frames of the size that its options give. */
export default function GridPreview({ path, effects = {} }: PreviewProps) {
  const { picture, error } = usePicture(path);
  const { 'frame-width': width = 0, 'frame-height': height = width } = effects;
  const {
    'frame-margin': margin,
    'frame-spacing': spacing,
    'first-frame': first,
    'last-frame': last,
  } = effects;
  const sheet = useMemo(
    () => picture && gridSheet(picture, { width, height, margin, spacing, first, last }),
    [picture, width, height, margin, spacing, first, last],
  );
  if (error) return <Failure error={error} />;
  if (!picture || !sheet) return <Loading />;
  if (sheet.frames.length > 0) return <SheetView sheet={sheet} pictures={[path]} />;
  return (
    <Empty>
      No frame of {width} × {height} fits in this picture of {picture.width} × {picture.height}.
    </Empty>
  );
}
