import { Plus } from 'lucide-react';
import { Fragment, useMemo } from 'react';
import type { Problem } from '../../../core/base/problem';
import { setValues, type Values } from '../../../core/formats/rv-config/edit';
import { checkMaterial } from '../../../core/materials/rvmat/check';
import {
  absentStages,
  addStage,
  inReadingOrder,
  setColor,
  setShader,
} from '../../../core/materials/rvmat/edit';
import { COLOR_KEYS, type ColorKey } from '../../../core/materials/rvmat/material';
import { labelOfPurpose, MULTI_LAYERS } from '../../../core/materials/rvmat/shaders';
import { PIXEL_SHADERS, VERTEX_SHADERS } from '../../../core/materials/rvmat/spelling';
import { useFileFinder } from '../../parts/scene/queries';
import { useCommands } from '../../session/commands';
import { Button } from '../../ui/Button';
import { Loaded } from '../../ui/Loaded';
import { MenuButton } from '../../ui/Menu';
import { Section } from '../../ui/Section';
import { SuggestField } from '../../ui/SuggestField';
import { TextField } from '../../ui/TextField';
import { ColorRow, Fault, type FormProps, NumberSlider, rounded } from './fields';
import { StageCard } from './StageCard';

const COLOR_LABELS: Readonly<Record<ColorKey, string>> = {
  ambient: 'Ambient',
  diffuse: 'Diffuse',
  forcedDiffuse: 'Forced diffuse',
  emmisive: 'Emissive',
  specular: 'Specular',
};

interface Props extends FormProps {
  readonly path: string;
  readonly problems: readonly Problem[];
}

export function MaterialForm(props: Props) {
  const { material, apply } = props;
  const faults = useMemo(() => checkMaterial(material), [material]);
  return (
    <div className="material-form scroll">
      {faults.map((fault, at) => {
        const fix = fault.fixes?.find((each) => each.kind === 'edit');
        return <Fault key={at} fault={fault} onFix={fix && (() => apply(fix.edits))} />;
      })}
      <ShaderSection {...props} />
      <LightingSection {...props} />
      <StagesSection {...props} />
    </div>
  );
}

function ShaderSection({ material, apply }: FormProps) {
  const set = (values: Values) => apply(setValues(material.config, values));
  return (
    <Section title="Shader">
      <div className="pair">
        <SuggestField
          label="Pixel shader"
          value={material.pixelShader}
          suggestions={PIXEL_SHADERS.names}
          onCommit={(name) => apply(setShader(material, name))}
        />
        <SuggestField
          label="Vertex shader"
          value={material.vertexShader}
          suggestions={VERTEX_SHADERS.names}
          onCommit={(VertexShaderID) => set({ VertexShaderID })}
        />
        <TextField
          label="Render flags"
          placeholder="None"
          value={material.renderFlags.join(', ')}
          onCommit={(flags) => set({ renderFlags: flags.match(/\w+/g) ?? [] })}
        />
        <TextField
          label="Surface info"
          placeholder="A .bisurf file"
          value={material.surfaceInfo?.value ?? ''}
          onCommit={(surfaceInfo) => set({ surfaceInfo })}
        />
      </div>
    </Section>
  );
}

function LightingSection({ material, apply }: FormProps) {
  const [red, green, blue, alpha] = material.colors.specular;
  const strength = Math.max(red, green, blue);
  function setStrength(next: number) {
    const scale = (channel: number) => rounded(strength > 0 ? (channel / strength) * next : next);
    apply(setColor(material, 'specular', [scale(red), scale(green), scale(blue), alpha]));
  }
  return (
    <Section title="Lighting">
      <div className="color-row channel-names muted" aria-hidden>
        {['', 'R', 'G', 'B', 'A'].map((name) => (
          <span key={name}>{name}</span>
        ))}
      </div>
      {COLOR_KEYS.map((key) => (
        <ColorRow
          key={key}
          label={COLOR_LABELS[key]}
          color={material.colors[key]}
          onChange={(color) => apply(setColor(material, key, color))}
        />
      ))}
      <div className="pair">
        <NumberSlider
          label="Specular strength"
          value={rounded(strength)}
          max={1}
          step={0.01}
          onChange={setStrength}
        />
        <NumberSlider
          label="Specular power"
          value={material.specularPower}
          max={500}
          step={1}
          onChange={(specularPower) => apply(setValues(material.config, { specularPower }))}
        />
      </div>
    </Section>
  );
}

function StagesSection(props: Props) {
  const { material, apply } = props;
  const finderQuery = useFileFinder();
  const stages = inReadingOrder(material.stages);
  const additions = inReadingOrder(absentStages(material)).map((absent) => ({
    label: labelOfPurpose(absent),
    subject: absent.name,
    run: () => apply(addStage(material, absent)),
  }));
  useCommands(
    additions.map(({ label, run }) => ({ label: `Add the ${label} stage`, icon: Plus, run })),
  );
  const add = (
    <MenuButton
      label="Add a stage"
      commands={additions}
      whenEmpty="It has every stage that its shader reads."
    >
      <Button variant="quiet" icon={Plus}>
        Add a stage
      </Button>
    </MenuButton>
  );
  return (
    <Section title="Stages" action={add}>
      {stages.length === 0 && (
        <p className="muted">None. The faces show the colour map that the model gives them.</p>
      )}
      <Loaded query={finderQuery}>
        {(finder) =>
          stages.map((stage, at) => {
            const earlier = stages.slice(0, at).filter(({ name }) => name === stage.name);
            return (
              <Fragment key={`${stage.name} ${earlier.length}`}>
                {stage.layer !== stages[at - 1]?.layer && (
                  <p className="stage-group muted">{describeLayer(stage.layer)}</p>
                )}
                <StageCard {...props} {...{ stage, finder }} />
              </Fragment>
            );
          })
        }
      </Loaded>
    </Section>
  );
}

function describeLayer(layer: number | undefined): string {
  return layer === undefined ? 'Over all layers' : `Where the mask is ${MULTI_LAYERS[layer] ?? ''}`;
}
