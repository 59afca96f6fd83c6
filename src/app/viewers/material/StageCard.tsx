import { Eraser, Globe, Image, ImageOff, Spline, Trash2 } from 'lucide-react';
import type { Problem } from '../../../core/base/problem';
import type { FileFinder } from '../../../core/materials/preview/file-finder';
import {
  removeStage,
  setTexture,
  setUvSource,
  setUvVector,
  withColor,
  withOptics,
} from '../../../core/materials/rvmat/edit';
import type { Stage } from '../../../core/materials/rvmat/material';
import { MAP_KINDS } from '../../../core/materials/rvmat/shaders';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { useCommands } from '../../session/commands';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { runCommand } from '../../ui/command';
import { CommandIconButton } from '../../ui/Menu';
import { Select } from '../../ui/Select';
import { SuggestField } from '../../ui/SuggestField';
import { ColorRow, type FormProps, NumberField } from './fields';
import { FresnelEditor } from './FresnelEditor';
import { pickTexture } from './TexturePicker';

const THUMBNAIL_SIZE = 56;

interface Props extends FormProps {
  readonly path: string;
  readonly stage: Stage;
  readonly finder: FileFinder;
  readonly problems: readonly Problem[];
}

export function StageCard({ path, material, stage, finder, problems, apply }: Props) {
  const { name, role, procedural } = stage;
  const texture = stage.texture?.value ?? '';
  const kind = role && MAP_KINDS[role];
  const title = kind ? `${name} ${kind.label}` : name;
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
  // A game path is often too long for its field, and its end says the most.
  const fileName = procedural ? '' : texture.split(/[\\/]/).at(-1);
  const own = problems.filter(({ span }) => span && span.start === stage.texture?.span.start);
  return (
    <section className="stage-card card stack padded" aria-label={title}>
      <div className="stage-head">
        <button
          className="stage-thumbnail"
          aria-label={choose.label}
          title={choose.label}
          onClick={() => runCommand(choose)}
        >
          <StageThumbnail stage={stage} finder={finder} />
        </button>
        <div className="row">
          <h3>{kind?.label ?? name}</h3>
          <span className="grow ellipsis muted">
            {[kind && name, fileName].filter(Boolean).join(' · ')}
          </span>
          {kind && <CommandIconButton command={neutralise} />}
          <CommandIconButton command={remove} />
        </div>
        <SuggestField
          label="Texture"
          hideLabel
          value={texture}
          suggestions={finder.textureGamePaths}
          onCommit={write}
        />
      </div>
      {own.map(({ code, severity, message, fixes }) => (
        <Banner key={code} severity={severity}>
          <span className="grow">{message}</span>
          {fixes?.length === 1 &&
            fixes.map(
              (fix) =>
                fix.kind === 'rewrite' && (
                  <Button key={fix.text} onPress={() => write(fix.text)}>
                    Fix
                  </Button>
                ),
            )}
        </Banner>
      ))}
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
      {role !== 'fresnel' && role !== 'thermal' && <UvEditor {...{ material, stage, apply }} />}
    </section>
  );
}

function StageThumbnail({
  stage: { texture, procedural },
  finder,
}: Pick<Props, 'stage' | 'finder'>) {
  if (procedural?.kind === 'color') {
    const [red, green, blue, alpha] = procedural.color;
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
