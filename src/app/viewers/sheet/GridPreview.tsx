import { useMemo } from 'react';
import { gridSheet } from '../../../core/formats/sprites/sheet';
import { usePicture } from '../../parts/preview/picture';
import type { PreviewProps } from '../../parts/preview/viewer';
import { Empty } from '../../ui/Empty';
import { Failure, Loading } from '../../ui/Loaded';
import { gridOf } from './atlas-file';
import { SheetView } from './SheetView';

/** A picture cut into frames of the size that its options give. */
export default function GridPreview({ path, effects }: PreviewProps) {
  const { picture, error } = usePicture(path);
  const grid = useMemo(() => gridOf(effects), [effects]);
  const sheet = useMemo(() => picture && gridSheet(picture, grid), [picture, grid]);
  if (error) return <Failure error={error} />;
  if (!picture || !sheet) return <Loading />;
  if (sheet.frames.length > 0) return <SheetView sheet={sheet} pictures={[path]} />;
  return (
    <Empty>
      No frame of {grid.width} × {grid.height} fits in this picture of {picture.width} ×{' '}
      {picture.height}.
    </Empty>
  );
}
