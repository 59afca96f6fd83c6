import type { ReactNode } from 'react';
import { joinPath } from '../../../core/files/path';
import { colourMapOf, type TextureSet } from '../../../core/materials/generate/texture-sets';
import type { Conversion } from '../../../core/textures/convert/plan';
import { ErrorBoundary } from '../../ui/Loaded';
import { MaterialPreview } from './MaterialPreview';

interface Props {
  readonly set: TextureSet;
  readonly text: string;
  readonly planned?: readonly Conversion[];
  /** What stands beside the picture. */
  readonly children?: ReactNode;
}

/** A generated material before it is written, as a band above its text. */
export function GeneratedPreview({ set, text, planned, children }: Props) {
  const path = joinPath(set.folder, `${set.name}.rvmat`);
  return (
    <div className="generated-preview">
      <ErrorBoundary>
        <MaterialPreview path={path} text={text} colorMap={colourMapOf(set)} planned={planned} />
      </ErrorBoundary>
      {children}
    </div>
  );
}
