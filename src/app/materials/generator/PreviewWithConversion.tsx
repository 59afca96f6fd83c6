import { RefreshCw, SlidersHorizontal } from 'lucide-react';
import { useMemo, useState } from 'react';
import { missingTextures } from '../../../core/materials/generate/conversions';
import type { TextureSet } from '../../../core/materials/generate/texture-sets';
import { isSourceImage } from '../../../core/textures/image-files';
import { pbrConversions, unlabelledNormalOf } from '../../../core/textures/pbr/recipes';
import { isNormalMap } from '../../../core/textures/suffixes';
import { GeneratedPreview } from '../../studio/preview/GeneratedPreview';
import { NormalSwitch, SpecularSliders } from '../../textures/ConversionControls';
import { convertImages } from '../../textures/convert';
import { useConversionSettings } from '../../textures/settings';
import { Button } from '../../ui/Button';
import { CommandButton } from '../../ui/Menu';

/** The preview of a set as it will be once converted, and the choices that converting leaves open. */
export function PreviewWithConversion({ set, text }: { set: TextureSet; text: string }) {
  const settings = useConversionSettings();
  const [adjustedSet, setAdjustedSet] = useState<string>();
  const { pbr } = set;
  const isMade = pbr !== undefined && set.images.every(({ madeFrom }) => !madeFrom);
  const isAdjusting = isMade && adjustedSet === set.id;

  const planned = useMemo(() => {
    if (pbr && isAdjusting) return pbrConversions(pbr, settings);
    // Until a source image is converted, the material names it and not its PAA.
    return missingTextures(set, settings).map((one) =>
      set.images.some(({ path }) => path === one.from && isSourceImage(path))
        ? { ...one, to: one.from }
        : one,
    );
  }, [set, pbr, isAdjusting, settings]);

  const normalMap = planned.find(({ to }) => isNormalMap(to))?.from;
  const isAssumed =
    pbr !== undefined && normalMap !== undefined && normalMap === unlabelledNormalOf(pbr);
  const hasSwitch = isAssumed || isNormalMap(normalMap ?? '');
  const hasSliders = pbr !== undefined && planned.some(({ to }) => to.endsWith('_smdi.paa'));
  const convertAgain = {
    label: 'Convert again',
    icon: RefreshCw,
    run: async () => (await convertImages(planned)) && setAdjustedSet(undefined),
  };

  return (
    <>
      <GeneratedPreview set={set} text={text} planned={planned} />
      {(hasSwitch || hasSliders || isMade) && (
        <section className="conversion-panel" aria-label="Conversion">
          {hasSliders && (
            <SpecularSliders hasMetal={Boolean(pbr.maps.metallic ?? pbr.maps.packed)} />
          )}
          {hasSwitch && <NormalSwitch image={isAssumed ? undefined : normalMap} />}
          {isAssumed && !isMade && (
            <p className="muted">
              The name does not say, so DirectX is assumed. Switch if bumps look like dents.
            </p>
          )}
          {isAdjusting && <CommandButton command={convertAgain} />}
          {isMade && !isAdjusting && (
            <>
              <p className="muted">This set has PBR maps.</p>
              <Button icon={SlidersHorizontal} onPress={() => setAdjustedSet(set.id)}>
                Adjust the conversion
              </Button>
            </>
          )}
        </section>
      )}
    </>
  );
}
