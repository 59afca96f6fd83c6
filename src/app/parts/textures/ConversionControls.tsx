import { FlipVertical2 } from 'lucide-react';
import type { NormalConvention } from '../../../core/textures/convert/recipe';
import { useCommands } from '../../session/commands';
import { Segmented } from '../../ui/Segmented';
import { Slider } from '../../ui/Slider';
import { setConversion, setImageNormals, useConversionSettings } from './settings';

export const CONVENTIONS = [
  { id: 'directx', label: 'DirectX' },
  { id: 'opengl', label: 'OpenGL' },
] as const;

const FRACTION = { minValue: 0, maxValue: 1, step: 0.01 };

/** For one image or, without it, for the PBR exports. */
export function NormalSwitch({ image }: { image?: string }) {
  const normals = useConversionSettings((settings) =>
    image === undefined ? settings.normals : settings.isOpenGl(image) ? 'opengl' : 'directx',
  );
  const choose = (chosen: NormalConvention) =>
    image === undefined ? setConversion({ normals: chosen }) : setImageNormals(image, chosen);
  useCommands(
    CONVENTIONS.filter(({ id }) => id !== normals).map(({ id, label }) => ({
      label: `Read normals as ${label}`,
      icon: FlipVertical2,
      run: () => choose(id),
    })),
  );
  return (
    <div className="row" style={{ flexWrap: 'wrap', justifyContent: 'space-between', rowGap: 2 }}>
      <span className="field-label">Normals</span>
      <Segmented label="Source normals" options={CONVENTIONS} value={normals} onChange={choose} />
    </div>
  );
}

export function SpecularSliders({ hasMetal }: { hasMetal: boolean }) {
  const { specularBase, specularMetal } = useConversionSettings();
  return (
    <>
      <Slider
        label="Base specular"
        {...FRACTION}
        value={specularBase}
        onChange={(specularBase) => setConversion({ specularBase })}
      />
      {hasMetal && (
        <Slider
          label="Added for metal"
          {...FRACTION}
          value={specularMetal}
          onChange={(specularMetal) => setConversion({ specularMetal })}
        />
      )}
    </>
  );
}
