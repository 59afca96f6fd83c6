import type { UseQueryResult } from '@tanstack/react-query';
import type { ComponentProps } from 'react';
import { describeSize, type RgbaImage } from '../../../core/formats/image/image';
import { isCopy } from '../../../core/textures/convert/recipe';
import { isPaa } from '../../../core/textures/image-files';
import { useCatalogue, useConversionBehind } from '../../parts/textures/catalogue';
import { Loaded } from '../../ui/Loaded';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { pixelAt, type Spot } from './camera';
import { type Picture, useComposition, useInspection, useTrialConversion } from './inspection';
import { PanZoom } from './PanZoom';

interface Props extends Omit<ComponentProps<typeof PanZoom>, 'image'> {
  readonly query: UseQueryResult<Picture>;
  readonly spot: Spot | undefined;
}

/** One of the viewer's pictures, with what it is and the pixel being read. */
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
            <PanZoom {...stage} image={image} />
            <div className="texture-caption muted">
              <div className="ellipsis">
                {[stage.label, paa?.type ?? format, describeSize(image)]
                  .filter(Boolean)
                  .join(' · ')}
              </div>
              <div className="ellipsis" aria-live={stage.marksCentre ? 'polite' : 'off'}>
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

/** The file alone, or what goes in and then its PAA, which is tried in memory if there is none. */
export function useSides(path: string, level: number, compares: boolean) {
  const counterpart = useCatalogue().data?.counterparts.get(path);
  const behind = useConversionBehind(path);
  const mix = compares && behind && !isCopy(behind.recipe) ? behind : undefined;
  const other = compares && !mix ? counterpart : undefined;
  const [source, paa] = isPaa(path) ? [other, path] : [path, other];
  const trial = compares && paa === undefined ? path : undefined;
  const candidates = [
    { label: 'Before compression', subject: mix, query: useComposition(mix) },
    { label: 'Source', subject: source, query: useInspection(source, 0) },
    { label: 'PAA', subject: paa, query: useInspection(paa, level) },
    { label: 'If converted', subject: trial, query: useTrialConversion(trial, level) },
  ];
  return {
    canCompare: !isPaa(path) || counterpart !== undefined,
    sides: candidates.flatMap(({ subject, ...side }) => (subject === undefined ? [] : side)),
  };
}
