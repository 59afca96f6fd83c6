import { colourMapOf, type TextureSet } from '../../../core/materials/generate/texture-sets';
import { joinPath } from '../../../core/files/path';
import { Guarded } from '../../ui/Loaded';
import { MaterialPreview } from './MaterialPreview';

/** A generated material before it is written, as a band above its text. */
export function GeneratedPreview({ set, text }: { set: TextureSet; text: string }) {
  const path = joinPath(set.folder, `${set.name}.rvmat`);
  return (
    <div className="generated-preview">
      <Guarded>
        <MaterialPreview path={path} text={text} colorMap={colourMapOf(set)} />
      </Guarded>
    </div>
  );
}
