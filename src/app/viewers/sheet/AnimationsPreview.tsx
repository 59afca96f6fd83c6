import { Film } from 'lucide-react';
import type { PreviewProps } from '../../parts/preview/viewer';
import { Notes } from '../../parts/scene/Notes';
import { Empty } from '../../ui/Empty';
import { Loaded } from '../../ui/Loaded';
import { useAnimations } from './animations-file';
import { SheetView } from './SheetView';

/** Phaser's animations, played from the textures of the project's packs. */
export default function AnimationsPreview({ path }: PreviewProps) {
  return (
    <Loaded query={useAnimations(path)}>
      {({ sheet, notes }) =>
        sheet.frames.length > 0 ? (
          <>
            <SheetView sheet={sheet} pictures={sheet.pages} />
            <Notes notes={notes} />
          </>
        ) : (
          <Empty icon={Film} title="No animation to play">
            {notes.join(' ')}
          </Empty>
        )
      }
    </Loaded>
  );
}
