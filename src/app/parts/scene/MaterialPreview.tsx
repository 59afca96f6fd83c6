import { useMemo, useState } from 'react';
import { messageOf } from '../../../core/base/problem';
import { nameOf } from '../../../core/files/path';
import { faultsOf } from '../../../core/materials/preview/faults';
import type { FileFinder } from '../../../core/materials/preview/file-finder';
import { lookOf } from '../../../core/materials/preview/look';
import { parseMaterial } from '../../../core/materials/rvmat/material';
import { shaderNamed } from '../../../core/materials/rvmat/shaders';
import type { Wearer } from '../../../core/project/wearers';
import type { Conversion } from '../../../core/textures/convert/plan';
import { useCommands } from '../../session/commands';
import { choiceCommand } from '../../ui/choice-command';
import { Loaded } from '../../ui/Loaded';
import { Select } from '../../ui/Select';
import { PreviewPanel, usePreviewSettings } from './PreviewPanel';
import { useFileFinder, useModel, useWearers } from './queries';
import { type Shape, SHAPES } from './render/scene';

const SHAPE_LABELS = { sphere: 'Sphere', cube: 'Cube', plane: 'Plane' };
// No project path starts with a slash.
const [PLAIN, OWN] = ['/plain', '/own'];
const COLOUR_LABELS: Partial<Record<string, string>> = {
  [PLAIN]: 'Plain grey',
  [OWN]: 'The model’s colour map',
};

interface Props {
  /** Where the material is, or will be. */
  readonly path: string;
  readonly text: string;
  /** The project path of its colour map. Left out, it is guessed, and the person can choose. */
  readonly colorMap?: string;
  /** The model to start on, where none is found to wear the material. */
  readonly model?: string;
  /** Textures that the text names but that are yet to be made. Memoise it. */
  readonly planned?: readonly Conversion[];
}

/** RVMAT text, saved or not, on a model that wears it, or else on a shape. */
export function MaterialPreview(props: Props) {
  return (
    <Loaded query={useFileFinder()}>{(finder) => <Preview {...props} finder={finder} />}</Loaded>
  );
}

interface Subject {
  readonly id: string;
  readonly label: string;
  readonly shape?: Shape;
  readonly wearer?: Wearer;
}

function Preview(props: Props & { finder: FileFinder }) {
  const { path, text, colorMap: given, model: suggested, planned, finder } = props;
  const material = useMemo(() => parseMaterial(text), [text]);
  const wearers = useWearers(path, given);
  const subjects = useMemo(
    () => subjectsOf(path, finder, wearers.data ?? [], suggested),
    [path, finder, wearers.data, suggested],
  );
  // Choices hold for one material, so that the next starts on its own model.
  const [choice, setChoice] = useState<{ path: string; subject?: string; colour?: string }>();
  const chosen = choice?.path === path ? choice : { path };
  const usualShape = usePreviewSettings((settings) => settings.shape);
  const subject =
    subjects.find(({ id }) => id === chosen.subject) ?? (subjects[0]?.wearer && subjects[0]);
  const { wearer, shape = usualShape } = subject ?? {};

  const hasOwnColours = shaderNamed(material.pixelShader)?.family === 'multi';
  const guess = colourInConfig(finder, wearers.data) ?? finder.colorMapFor(path, material);
  const colorPath = given ?? chosen.colour ?? guess ?? PLAIN;
  const colorMap = colorPath === PLAIN ? '' : finder.gamePaths.gamePathOf(colorPath);
  const [worn, isRepainted] = [wearer?.material ?? path, chosen.colour !== undefined];
  const dressing = useMemo(
    () => ({ path: worn, material, colorMap, isRepainted }),
    [worn, material, colorMap, isRepainted],
  );
  const onShape = useMemo(
    () => [{ geometry: shape, look: lookOf(material, colorMap) }],
    [shape, material, colorMap],
  );
  const model = useModel(wearer?.model, 0, finder, dressing, wearer?.swaps);
  const shownModel = model.query.isError ? undefined : wearer?.model;
  const modelNotes = model.query.isError ? [messageOf(model.query.error)] : model.notes;

  const shownOn = {
    label: 'Shown on',
    options: subjects,
    value: subject?.id ?? shape,
    onChange(id: string) {
      const picked = SHAPES.find((each) => each === id);
      if (picked) usePreviewSettings.setState({ shape: picked });
      setChoice({ ...chosen, subject: id });
    },
  };
  const colorMaps = useMemo(() => finder.colorMapsNear(path), [finder, path]);
  const colours = {
    label: 'Colour map',
    options: [...new Set([shownModel ? OWN : PLAIN, PLAIN, colorPath, ...colorMaps])].map((id) => ({
      id,
      label: COLOUR_LABELS[id] ?? nameOf(id),
    })),
    value: shownModel && !isRepainted ? OWN : colorPath,
    onChange: (id: string) => setChoice({ ...chosen, colour: id === OWN ? undefined : id }),
    isDisabled: given !== undefined || hasOwnColours,
  };
  useCommands([
    choiceCommand('Preview on a shape or a model', shownOn),
    choiceCommand('Preview with a colour map', colours),
  ]);
  // Without a model nearby there is none to wait for.
  const isProvisional = wearers.isLoading && subjects.length > SHAPES.length;
  return (
    <PreviewPanel
      {...{ finder, planned, isProvisional }}
      subject={shownModel ?? shape}
      pieces={shownModel ? model.pieces : onShape}
      notes={[...faultsOf(material), ...modelNotes]}
      isPending={model.isPending || wearers.isLoading}
    >
      <Select {...shownOn} hideLabel />
      {!colours.isDisabled && <Select {...colours} hideLabel />}
    </PreviewPanel>
  );
}

/** The models that wear the material, then the shapes, then other models nearby. */
function subjectsOf(
  path: string,
  finder: FileFinder,
  wearers: readonly Wearer[],
  suggested?: string,
): Subject[] {
  const subjectOf = (wearer: Wearer): Subject[] => {
    const { model, className } = wearer;
    if (model === undefined) return [];
    const label = className ? `${nameOf(model)} as ${className}` : nameOf(model);
    return [{ id: `${model}/${className ?? ''}`, label, wearer }];
  };
  const trying = (models: readonly string[]) =>
    models
      .filter((other) => !wearers.some(({ model }) => model === other))
      .flatMap((model) => subjectOf({ model, swaps: [], material: path }));
  return [
    ...wearers.flatMap(subjectOf),
    ...trying(suggested === undefined ? [] : [suggested]),
    ...SHAPES.map((shape) => ({ id: shape, label: SHAPE_LABELS[shape], shape })),
    ...trying(finder.modelsNear(path).filter((near) => near !== suggested)),
  ];
}

/** The texture that a config class puts on the same selection as the material. */
function colourInConfig(finder: FileFinder, wearers: readonly Wearer[] = []): string | undefined {
  return wearers.flatMap(({ swaps, material }) => {
    const same = swaps.find((swap) => finder.find(swap.material).path === material);
    const swap = same ?? (swaps.length === 1 ? swaps[0] : undefined);
    return finder.find(swap?.texture ?? '').path ?? [];
  })[0];
}
