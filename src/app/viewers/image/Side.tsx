import type { UseQueryResult } from '@tanstack/react-query';
import type { ComponentProps } from 'react';
import { describeSize, type RgbaImage } from '../../../core/formats/image/image';
import { Banner } from '../../ui/Banner';
import { Loaded } from '../../ui/Loaded';
import { pixelAt, type Spot } from '../../ui/pan-zoom/camera';
import type { Picture } from './inspection';
import { PanZoom } from '../../ui/pan-zoom/PanZoom';

interface Props extends Omit<ComponentProps<typeof PanZoom>, 'image'> {
  readonly query: UseQueryResult<Picture>;
  readonly spot: Spot | undefined;
}

/** One of the viewer's pictures, with what it is and the pixel being read. */
export function Side({ query, spot, ...panZoom }: Props) {
  return (
    <section className="fill" aria-label={panZoom.label}>
      <Loaded query={query}>
        {({ image, format, paa, diagnostics }) => (
          <>
            {diagnostics.map(({ code, severity, message }) => (
              <Banner key={code} as="div" severity={severity}>
                {message}
              </Banner>
            ))}
            <PanZoom {...panZoom} image={image} />
            <div className="texture-caption muted">
              <div className="ellipsis">
                {[panZoom.label, paa?.type ?? format, describeSize(image)]
                  .filter(Boolean)
                  .join(' · ')}
              </div>
              <div className="ellipsis" aria-live={panZoom.marksCentre ? 'polite' : 'off'}>
                {spot ? (
                  <code>{describePixel(image, spot)}</code>
                ) : (
                  'Point, or use the arrow keys, to read a pixel'
                )}
              </div>
            </div>
          </>
        )}
      </Loaded>
    </section>
  );
}

function describePixel(image: RgbaImage, spot: Spot): string {
  const [x, y] = pixelAt(spot, image);
  const at = (y * image.width + x) * 4;
  return `${x}, ${y}: RGBA ${image.pixels.subarray(at, at + 4).join(' ')}`;
}
