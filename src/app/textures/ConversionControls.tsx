import { Segmented } from '../ui/Segmented';
import { Slider } from '../ui/Slider';
import { useConversionSettings } from './settings';

const CONVENTIONS = [
  { id: 'directx', label: 'DirectX' },
  { id: 'opengl', label: 'OpenGL' },
] as const;

const FRACTION = { minValue: 0, maxValue: 1, step: 0.01 };

export function NormalSwitch() {
  const normals = useConversionSettings((settings) => settings.normals);
  return (
    <div className="row" title="The name does not say. If bumps look like dents, it is the other.">
      <span className="field-label grow">Normals</span>
      <Segmented
        label="Source normals"
        options={CONVENTIONS}
        value={normals}
        onChange={(normals) => useConversionSettings.setState({ normals })}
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
