import type { UseQueryResult } from '@tanstack/react-query';
import type { ComponentProps } from 'react';
import { describeSize, type RgbaImage } from '../../../core/formats/image/image';
import type { Inspection } from '../../../core/textures/inspect';
import { Loaded } from '../../ui/Loaded';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { type Spot, Stage } from './Stage';

interface Props extends Omit<ComponentProps<typeof Stage>, 'image'> {
  readonly query: UseQueryResult<Inspection>;
  readonly spot: Spot | undefined;
}

/** One of the viewer's pictures, with what it is and the pixel under the pointer. */
export function Side({ query, spot, ...stage }: Props) {
  return (
    <section className="fill" aria-label={stage.label}>
      <Loaded query={query}>
        {({ image, format, paa, diagnostics }) => (
          <>
            {diagnostics.map(({ code, severity, message }) => (
              <div key={code} className={`banner ${severity}`}>
                <SeverityIcon severity={severity} />
                {message}
              </div>
            ))}
            <Stage {...stage} image={image} />
            <div className="texture-caption muted">
              <div className="ellipsis">
                {stage.label} · {paa?.type ?? format} · {describeSize(image)}
              </div>
              <div className="ellipsis mono">
                {spot ? describePixel(image, spot) : 'Point to read a pixel'}
              </div>
            </div>
          </>
        )}
      </Loaded>
    </section>
  );
}

function describePixel({ width, height, pixels }: RgbaImage, [u, v]: Spot): string {
  const [x, y] = [Math.floor(u * width), Math.floor(v * height)];
  const at = (y * width + x) * 4;
  return `${x}, ${y}: RGBA ${pixels.subarray(at, at + 4).join(' ')}`;
}
