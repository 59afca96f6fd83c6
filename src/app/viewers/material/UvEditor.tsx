import { setUvSource, setUvVector } from '../../../core/materials/rvmat/edit';
import type { Stage } from '../../../core/materials/rvmat/material';
import { Select } from '../../ui/Select';
import { type FormProps, NumberField } from './fields';

const SOURCES = ['tex', 'tex1', 'none'];
const VECTORS = ['aside', 'up', 'dir', 'pos'] as const;
const AXES = ['x', 'y', 'z'];

export function UvEditor({ material, stage, apply }: FormProps & { stage: Stage }) {
  const { uvSource, uvTransform, uvClass } = stage;
  const tiling = [uvTransform.aside, uvTransform.up].map((axis) =>
    Number(Math.hypot(...axis).toPrecision(3)),
  );
  return (
    <details className="uv-editor">
      <summary className="muted">
        UV: {uvSource}
        {uvSource !== 'none' && `, tiled ${tiling.join(' × ')}`}
      </summary>
      <div className="stack">
        {uvClass !== stage.name && (
          <p className="muted">These come from {uvClass}, which other stages may share.</p>
        )}
        <Select
          label="UV source"
          options={[...new Set([...SOURCES, uvSource])].map((id) => ({ id, label: id }))}
          value={uvSource}
          onChange={(source) => apply(setUvSource(material, stage, source))}
        />
        {VECTORS.map((name) => (
          <div key={name} className="vector-row">
            <span className="muted">{name}</span>
            {uvTransform[name].map((value, at, vector) => (
              <NumberField
                key={at}
                label={`${name} ${AXES[at] ?? ''}`}
                value={value}
                onChange={(next) =>
                  apply(setUvVector(material, stage, name, vector.with(at, next)))
                }
              />
            ))}
          </div>
        ))}
      </div>
    </details>
  );
}
