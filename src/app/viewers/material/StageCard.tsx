import {
  ChevronDown,
  ChevronRight,
  Eraser,
  Globe,
  Image,
  ImageOff,
  Spline,
  Trash2,
} from 'lucide-react';
import { useState } from 'react';
import type { Problem } from '../../../core/base/problem';
import type { FileFinder } from '../../../core/materials/preview/file-finder';
import {
  isNeutral,
  removeStage,
  setTexture,
  setUvSource,
  setUvVector,
  withColor,
  withOptics,
} from '../../../core/materials/rvmat/edit';
import type { Stage } from '../../../core/materials/rvmat/material';
import { isMapped, labelOfPurpose, MAP_KINDS } from '../../../core/materials/rvmat/shaders';
import { fileNameIn } from '../../../core/packs/resolve/find-path';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { useCommands } from '../../session/commands';
import { runCommand } from '../../ui/command';
import { CommandIconButton } from '../../ui/Menu';
import { PathEnd } from '../../ui/PathEnd';
import { Select } from '../../ui/Select';
import { SuggestField } from '../../ui/SuggestField';
import { ColorRow, Fault, type FormProps, NumberField } from './fields';
import { FresnelEditor } from './FresnelEditor';
import { pickTexture } from './TexturePicker';

const THUMBNAIL_SIZE = 52;

interface Props extends FormProps {
  readonly path: string;
  readonly stage: Stage;
  readonly finder: FileFinder;
  readonly problems: readonly Problem[];
}

export function StageCard({ path, material, stage, finder, problems, apply }: Props) {
  const { name, role, layer, procedural } = stage;
  const texture = stage.texture?.value ?? '';
  const kind = role && MAP_KINDS[role];
  const label = role && labelOfPurpose({ role, layer });
  const title = label ? `${name} ${label}` : name;
  const write = (value: string) => apply(setTexture(material, stage, value));
  async function pick() {
    const file = await pickTexture(
      title,
      finder.texturesFor(path, role),
      finder.find(texture).path,
    );
    if (file !== undefined) write(finder.gamePaths.gamePathOf(file));
  }
  const choose = { label: 'Choose a texture', icon: Image, run: pick };
  const neutralise = {
    label: 'Use a neutral value',
    icon: Eraser,
    isDisabled: !kind || texture === kind.neutral,
    run: () => kind && write(kind.neutral),
  };
  const remove = {
    label: 'Remove the stage',
    icon: Trash2,
    run: () => apply(removeStage(material, stage)),
  };
  useCommands(
    [choose, neutralise, remove].map((one) => ({ ...one, label: `${title}: ${one.label}` })),
  );
  const own = problems.filter(({ span }) => span && span.start === stage.texture?.span.start);
  // A stage that the person has opened or worked in stays open, though it turns neutral.
  const [wanted, setOpen] = useState<boolean>();
  const isOpen = wanted ?? (!isNeutral(stage) || own.length > 0);
  const content = isNeutral(stage) ? 'neutral' : procedural ? '' : fileNameIn(texture);
  return (
    <section className="stage-card card" aria-label={title} data-open={isOpen}>
      <button
        className="stage-thumbnail"
        aria-label={choose.label}
        title={choose.label}
        onClick={() => runCommand(choose)}
      >
        <StageThumbnail stage={stage} finder={finder} />
      </button>
      <h4>
        <button className="row" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <strong>{label ?? name}</strong>
          {label && <span className="muted">{name}</span>}
          <PathEnd className="grow muted">{isOpen ? '' : content}</PathEnd>
          {isOpen ? <ChevronDown className="muted" /> : <ChevronRight className="muted" />}
        </button>
      </h4>
      {isOpen && (
        <div className="stage-body" onFocus={() => setOpen(true)}>
          <div className="stage-texture row">
            <SuggestField
              label="Texture"
              hideLabel
              className={/^\w/.test(texture) ? 'grow shows-end' : 'grow'}
              value={texture}
              suggestions={finder.textureGamePaths}
              onCommit={write}
            />
            {kind && <CommandIconButton command={neutralise} />}
            <CommandIconButton command={remove} />
          </div>
          {own.map((fault) => {
            const fix = fault.fixes?.length === 1 ? fault.fixes[0] : undefined;
            const onFix = fix?.kind === 'rewrite' ? () => write(fix.text) : undefined;
            return <Fault key={fault.code} {...{ fault, onFix }} />;
          })}
          {procedural?.kind === 'color' && (
            <ColorRow
              label="Colour"
              color={procedural.color}
              onChange={(color) => write(withColor(texture, color))}
            />
          )}
          {procedural?.kind === 'fresnel' && (
            <FresnelEditor
              optics={procedural}
              onChange={(optics) => write(withOptics(texture, optics))}
            />
          )}
          {isMapped(role) && <UvEditor {...{ material, stage, apply }} />}
        </div>
      )}
    </section>
  );
}

function StageThumbnail({
  stage: { role, texture, procedural },
  finder,
}: Pick<Props, 'stage' | 'finder'>) {
  if (procedural?.kind === 'color') {
    const [red, green, blue, stored] = procedural.color;
    // Only a macro map is laid over the colour by its alpha. In the others that is data, or unused.
    const alpha = role === 'macro' ? stored : 1;
    return (
      <span
        className="swatch"
        style={{ color: `color(srgb ${red} ${green} ${blue} / ${alpha})` }}
      />
    );
  }
  if (procedural) return procedural.kind === 'malformed' ? <ImageOff /> : <Spline />;
  const { path, status } = finder.find(texture?.value ?? '');
  if (path !== undefined) return <Thumbnail path={path} size={THUMBNAIL_SIZE} />;
  return status === 'game' ? <Globe /> : <ImageOff />;
}

const UV_SOURCES = ['tex', 'tex1', 'none'];
const VECTORS = ['aside', 'up', 'dir', 'pos'] as const;
const AXES = ['x', 'y', 'z'];

function UvEditor({ material, stage, apply }: FormProps & { stage: Stage }) {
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
          options={[...new Set([...UV_SOURCES, uvSource])].map((id) => ({ id, label: id }))}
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
