import { Plus } from 'lucide-react';
import type { Problem } from '../../../core/base/problem';
import { setValues, type Values } from '../../../core/formats/rv-config/edit';
import { absentStages, addStage, setColor } from '../../../core/materials/rvmat/edit';
import type { ColorKey } from '../../../core/materials/rvmat/material';
import { MAP_KINDS, SHADER_STAGES } from '../../../core/materials/rvmat/shaders';
import { useFileFinder } from '../../parts/scene/queries';
import { useCommands } from '../../session/commands';
import { Loaded } from '../../ui/Loaded';
import { CommandButton } from '../../ui/Menu';
import { Section } from '../../ui/Section';
import { SuggestField } from '../../ui/SuggestField';
import { TextField } from '../../ui/TextField';
import { ColorRow, type FormProps, NumberSlider, rounded } from './fields';
import { StageCard } from './StageCard';

const COLORS: readonly (readonly [ColorKey, string])[] = [
  ['ambient', 'Ambient'],
  ['diffuse', 'Diffuse'],
  ['forcedDiffuse', 'Forced diffuse'],
  ['emmisive', 'Emissive'],
  ['specular', 'Specular'],
];
const PIXEL_SHADERS = [...Object.keys(SHADER_STAGES), 'Multi', 'Skin'];
const VERTEX_SHADERS = ['Super', 'Basic', 'NormalMap', 'Glass', 'Multi', 'Skin'];

export function MaterialForm({
  path,
  problems,
  material,
  apply,
}: FormProps & { path: string; problems: readonly Problem[] }) {
  const finderQuery = useFileFinder();
  const set = (values: Values) => apply(setValues(material.config, values));
  const [red, green, blue, alpha] = material.colors.specular;
  const strength = Math.max(red, green, blue);
  function setStrength(next: number) {
    const scale = (channel: number) => rounded(strength > 0 ? (channel / strength) * next : next);
    apply(setColor(material, 'specular', [scale(red), scale(green), scale(blue), alpha]));
  }
  const additions = absentStages(material).map(({ name, role }) => ({
    label: `${MAP_KINDS[role].label} stage`,
    icon: Plus,
    run: () => apply(addStage(material, name, role)),
  }));
  useCommands(additions.map((command) => ({ ...command, label: `Add the ${command.label}` })));
  return (
    <div className="material-form scroll">
      <Section title="Lighting">
        <div className="color-row channel-names muted" aria-hidden>
          {['', 'R', 'G', 'B', 'A'].map((name) => (
            <span key={name}>{name}</span>
          ))}
        </div>
        {COLORS.map(([key, label]) => (
          <ColorRow
            key={key}
            label={label}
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
            onChange={(specularPower) => set({ specularPower })}
          />
        </div>
      </Section>
      <Section title="Stages">
        <Loaded query={finderQuery}>
          {(finder) =>
            material.stages.map((stage, at) => (
              <StageCard
                key={`${stage.name} ${at}`}
                {...{ path, material, stage, finder, problems, apply }}
              />
            ))
          }
        </Loaded>
        <div className="row add-stages">
          {additions.map((command) => (
            <CommandButton key={command.label} command={command} variant="quiet" />
          ))}
        </div>
      </Section>
      <Section title="Shader">
        <div className="pair">
          <SuggestField
            label="Pixel shader"
            value={material.pixelShader}
            suggestions={PIXEL_SHADERS}
            onCommit={(PixelShaderID) => set({ PixelShaderID })}
          />
          <SuggestField
            label="Vertex shader"
            value={material.vertexShader}
            suggestions={VERTEX_SHADERS}
            onCommit={(VertexShaderID) => set({ VertexShaderID })}
          />
        </div>
        <TextField
          label="Render flags"
          placeholder="NoZWrite, AddBlend"
          value={material.renderFlags.join(', ')}
          onCommit={(flags) => set({ renderFlags: flags.match(/\w+/g) ?? [] })}
        />
        <TextField
          label="Surface info"
          placeholder="A .bisurf file"
          value={material.surfaceInfo?.value ?? ''}
          onCommit={(surfaceInfo) => set({ surfaceInfo })}
        />
      </Section>
    </div>
  );
}
