import { FRESNEL_PRESETS, type Optics, reflectance } from '../../../core/materials/rvmat/fresnel';
import { Select } from '../../ui/Select';
import { NumberSlider } from './fields';

const CUSTOM = 'Custom';

export function FresnelEditor({
  optics,
  onChange,
}: {
  optics: Optics;
  onChange: (optics: Optics) => void;
}) {
  const { n, k } = optics;
  const preset = FRESNEL_PRESETS.find((each) => each.n === n && each.k === k)?.name ?? CUSTOM;
  const names = new Set([...FRESNEL_PRESETS.map(({ name }) => name), preset]);
  return (
    <div className="fresnel">
      <FresnelCurve optics={optics} />
      <div className="stack">
        <Select
          label="Fresnel preset"
          hideLabel
          options={[...names].map((id) => ({ id, label: id }))}
          value={preset}
          onChange={(id) => onChange(FRESNEL_PRESETS.find(({ name }) => name === id) ?? optics)}
        />
        <NumberSlider
          label="Refraction N"
          value={n}
          max={8}
          step={0.01}
          onChange={(value) => onChange({ n: value, k })}
        />
        <NumberSlider
          label="Absorption K"
          value={k}
          max={8}
          step={0.01}
          onChange={(value) => onChange({ n, k: value })}
        />
      </div>
    </div>
  );
}

/** Reflectance, from looking straight at the surface on the left to grazing it on the right. */
function FresnelCurve({ optics }: { optics: Optics }) {
  const points = Array.from({ length: 91 }, (_, degrees) => {
    const share = reflectance(optics, Math.cos((degrees * Math.PI) / 180));
    return `${degrees},${((1 - share) * 70).toFixed(2)}`;
  }).join(' ');
  const headOn = `${Math.round(reflectance(optics, 1) * 100)}%`;
  return (
    <figure>
      <svg viewBox="0 0 90 70" role="img" aria-label={`Reflects ${headOn} head on`}>
        <polygon points={`0,70 ${points} 90,70`} />
        <polyline points={points} />
      </svg>
      <figcaption className="row muted">
        <span className="grow">{headOn} at 0°</span>90°
      </figcaption>
    </figure>
  );
}
