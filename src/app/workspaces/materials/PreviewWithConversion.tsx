import { RefreshCw, SlidersHorizontal } from 'lucide-react';
import { useMemo, useState } from 'react';
import { nameOf } from '../../../core/files/path';
import { texturesAwaited } from '../../../core/materials/generate/conversions';
import type { TextureSet } from '../../../core/materials/generate/texture-sets';
import { pbrConversions, unlabelledNormalOf } from '../../../core/textures/pbr/recipes';
import { isNormalMap } from '../../../core/textures/suffixes';
import { GeneratedPreview } from '../../parts/scene/GeneratedPreview';
import { NormalSwitch, SpecularSliders } from '../../parts/textures/ConversionControls';
import { convertImages } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { useCommands } from '../../session/commands';
import { CommandButton } from '../../ui/Menu';

/** The preview of a set as it will be once converted, and the choices that converting leaves open. */
export function PreviewWithConversion({ set, text }: { set: TextureSet; text: string }) {
  const settings = useConversionSettings();
  const [adjustedSet, setAdjustedSet] = useState<string>();
  const { pbr } = set;
  const isMade = pbr !== undefined && set.images.every(({ madeFrom }) => !madeFrom);
  const isAdjusting = isMade && adjustedSet === set.id;

  const planned = useMemo(
    () => (pbr && isAdjusting ? pbrConversions(pbr, settings) : texturesAwaited(set, settings)),
    [set, pbr, isAdjusting, settings],
  );

  const normalMap = planned.find(({ to }) => isNormalMap(to))?.from;
  const isAssumed =
    pbr !== undefined && normalMap !== undefined && normalMap === unlabelledNormalOf(pbr);
  const hasSwitch = isAssumed || isNormalMap(normalMap ?? '');
  const hasSliders = pbr !== undefined && planned.some(({ to }) => to.endsWith('_smdi.paa'));
  const adjust = {
    label: 'Adjust the conversion',
    icon: SlidersHorizontal,
    run: () => setAdjustedSet(set.id),
  };
  const convertAgain = {
    label: 'Convert again',
    icon: RefreshCw,
    run: async () => (await convertImages(planned)) && setAdjustedSet(undefined),
  };
  useCommands(isMade ? [isAdjusting ? convertAgain : adjust] : []);

  return (
    <GeneratedPreview set={set} text={text} planned={planned}>
      {(hasSwitch || hasSliders || isMade) && (
        <section className="conversion-panel stack" aria-label="Conversion">
          {hasSliders && (
            <SpecularSliders hasMetal={Boolean(pbr.maps.metallic ?? pbr.maps.packed)} />
          )}
          {hasSwitch && <NormalSwitch image={isAssumed ? undefined : normalMap} />}
          {isAssumed && !isMade && <p className="muted">Switch if bumps look like dents.</p>}
          {isAdjusting && <CommandButton command={convertAgain} />}
          {isMade && !isAdjusting && (
            <>
              <p className="muted">Its textures come from a PBR export.</p>
              <CommandButton command={adjust} />
            </>
          )}
          {pbr && !isMade && pbr.unused.length > 0 && (
            <p className="muted">Not used: {pbr.unused.map(nameOf).join(', ')}</p>
          )}
        </section>
      )}
    </GeneratedPreview>
  );
}
