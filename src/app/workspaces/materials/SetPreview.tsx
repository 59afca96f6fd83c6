import { useMemo, useState } from 'react';
import type { Project } from '../../../core/context/project';
import { asciiAt } from '../../../core/formats/image/image';
import { normalsOfSet } from '../../../core/materials/generate/conversions';
import { colourMapOf, type TextureSet } from '../../../core/materials/generate/texture-sets';
import { shineOf } from '../../../core/textures/pbr/recipes';
import { stemOf } from '../../../core/textures/pbr/sets';
import { MaterialPreview } from '../../parts/scene/MaterialPreview';
import { SetNormals } from '../../parts/textures/ConversionControls';
import { choose, useConversionSettings } from '../../parts/textures/settings';
import { useProjectQuery } from '../../session/queries';
import { ErrorBoundary } from '../../ui/Loaded';
import { Slider } from '../../ui/Slider';
import type { SetRow } from './rows';

/** The set as it will be once converted, and the choices that converting leaves open. */
export function SetPreview({ row, file, text }: { row: SetRow; file: string; text: string }) {
  const { set } = row.material;
  const settings = useConversionSettings();
  const normals = normalsOfSet(set, settings);
  const { metal, roughness, specular } = set.pbr?.inputs ?? {};
  const hasShine = !specular && (metal ?? roughness) !== undefined;
  const { data: model } = useProjectQuery(
    ['set-model', set.name, row.models],
    (project) => modelOf(project, row),
    { keepPrevious: true },
  );
  // A row is made anew after any change, and the preview loads its images again for a new list.
  const key = JSON.stringify(row.due);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the key stands for the list
  const planned = useMemo(() => row.due, [key]);
  return (
    <>
      <ErrorBoundary>
        {model !== undefined && (
          <MaterialPreview
            key={model}
            {...{ text, planned }}
            path={file}
            colorMap={colourMapOf(set)}
            model={model ?? undefined}
          />
        )}
      </ErrorBoundary>
      {(normals ?? hasShine) && (
        <div className="toolbar footer conversion-bar" role="group" aria-label="Conversion">
          {normals && <SetNormals stem={stemOf(set)} normals={normals} />}
          {hasShine && <Shine set={set} label="Shine" choice="specularBase" />}
          {hasShine && metal && <Shine set={set} label="Added for metal" choice="specularMetal" />}
        </div>
      )}
    </>
  );
}

/** The first editable model that uses the set, or that has its name. A binarised one cannot be drawn. */
async function modelOf({ fs, index }: Project, { name, models }: SetRow): Promise<string | null> {
  for (const path of [...models, ...(await index.named(`${name}.p3d`))]) {
    const start = await fs.readRange(path, 0, 4).catch(() => undefined);
    if (start && asciiAt(start, 0, 4) === 'MLOD') return path;
  }
  return null;
}

interface ShineProps {
  readonly set: TextureSet;
  readonly label: string;
  readonly choice: keyof ReturnType<typeof shineOf>;
}

function Shine({ set, label, choice }: ShineProps) {
  const stored = shineOf(set, useConversionSettings())[choice];
  // The thumb follows the pointer at once, and the settings a moment later.
  const [moved, setMoved] = useState<number>();
  async function move(value: number) {
    setMoved(value);
    const mergeKey = `${choice} ${set.id}`;
    await choose(`Change the shine of ${set.name}`, [stemOf(set)], () => ({ [choice]: value }), {
      mergeKey,
    });
    setMoved((latest) => (latest === value ? undefined : latest));
  }
  return (
    <Slider
      label={label}
      minValue={0}
      maxValue={1}
      step={0.01}
      value={moved ?? stored}
      onChange={(value) => void move(value)}
    />
  );
}
