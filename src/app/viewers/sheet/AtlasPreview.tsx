import { useMemo } from 'react';
import { type Sheet, withNumberedRuns } from '../../../core/formats/sprites/sheet';
import type { PreviewProps } from '../../parts/preview/viewer';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { usePagePictures, useSprites } from './atlas-file';
import { SheetView } from './SheetView';

interface Props extends PreviewProps {
  /** Takes the place of the one picture that the atlas names, as a pack's entry may. */
  readonly picture?: string;
}

export default function AtlasPreview(props: Props) {
  return (
    <Loaded query={useSprites(props.path)}>
      {({ sheet }) =>
        sheet ? (
          <Atlas {...props} sheet={sheet} />
        ) : (
          <Empty>No frames to draw. They are read from JSON and XML.</Empty>
        )
      }
    </Loaded>
  );
}

function Atlas({ path, picture, sheet: read }: Props & { sheet: Sheet }) {
  const sheet = useMemo(() => withNumberedRuns(read), [read]);
  return (
    <Loaded query={usePagePictures(path, sheet)}>
      {(found) => (
        <SheetView sheet={sheet} pictures={picture && found.length === 1 ? [picture] : found} />
      )}
    </Loaded>
  );
}
