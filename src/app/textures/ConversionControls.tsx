import { Segmented } from '../ui/Segmented';
import { Slider } from '../ui/Slider';
import { setImageNormals, useConversionSettings } from './settings';

const CONVENTIONS = [
  { id: 'directx', label: 'DirectX' },
  { id: 'opengl', label: 'OpenGL' },
] as const;

const FRACTION = { minValue: 0, maxValue: 1, step: 0.01 };

/** For one image or, without it, for the PBR exports. */
export function NormalSwitch({ image }: { image?: string }) {
  const normals = useConversionSettings((settings) =>
    image === undefined ? settings.normals : settings.isOpenGl(image) ? 'opengl' : 'directx',
  );
  return (
    <div className="row">
      <span className="field-label grow">Normals</span>
      <Segmented
        label="Source normals"
        options={CONVENTIONS}
        value={normals}
        onChange={(normals) =>
          image === undefined
            ? useConversionSettings.setState({ normals })
            : setImageNormals(image, normals)
        }
      />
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
        onChange={(specularBase) => useConversionSettings.setState({ specularBase })}
      />
      {hasMetal && (
        <Slider
          label="Added for metal"
          {...FRACTION}
          value={specularMetal}
          onChange={(specularMetal) => useConversionSettings.setState({ specularMetal })}
        />
      )}
    </>
  );
}
