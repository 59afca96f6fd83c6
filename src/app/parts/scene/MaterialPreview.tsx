import { useMemo, useState } from 'react';
import { messageOf } from '../../../core/base/problem';
import { nameOf } from '../../../core/files/path';
import { faultsOf } from '../../../core/materials/preview/faults';
import type { FileFinder } from '../../../core/materials/preview/file-finder';
import { lookOf } from '../../../core/materials/preview/look';
import { parseMaterial } from '../../../core/materials/rvmat/material';
import type { Conversion } from '../../../core/textures/convert/plan';
import { useCommands } from '../../session/commands';
import { choiceCommand } from '../../ui/choice-command';
import { Loaded } from '../../ui/Loaded';
import { Select } from '../../ui/Select';
import { PreviewPanel, usePreviewSettings } from './PreviewPanel';
import { useFileFinder, useModel } from './queries';
import { SHAPES } from './render/scene';

const SHAPE_LABELS = { sphere: 'Sphere', cube: 'Cube', plane: 'Plane' };
const PLAIN = 'plain';

interface Props {
  /** Where the material is, or will be. */
  readonly path: string;
  readonly text: string;
  /** The project path of its colour map. Left out, it is guessed, and the person can choose. */
  readonly colorMap?: string;
  /** Textures that the text names but that are yet to be made. Memoise it. */
  readonly planned?: readonly Conversion[];
}

/** RVMAT text, saved or not, on a shape or on one of the project's models. */
export function MaterialPreview(props: Props) {
  return (
    <Loaded query={useFileFinder()}>{(finder) => <Preview {...props} finder={finder} />}</Loaded>
  );
}

function Preview({ path, text, colorMap: given, planned, finder }: Props & { finder: FileFinder }) {
  const shape = usePreviewSettings((settings) => settings.shape);
  const [modelPath, setModelPath] = useState<string>();
  const [chosen, setChosen] = useState<string>();
  const models = useMemo(() => finder.modelsNear(path), [finder, path]);
  const colorMaps = useMemo(() => finder.colorMapsNear(path), [finder, path]);

  const material = useMemo(() => parseMaterial(text), [text]);
  const colorPath = given ?? chosen ?? finder.colorMapFor(path, material) ?? PLAIN;
  const colorMap = colorPath === PLAIN ? '' : finder.gamePaths.gamePathOf(colorPath);
  const dressing = useMemo(() => ({ path, material, colorMap }), [path, material, colorMap]);
  const onShape = useMemo(
    () => [{ geometry: shape, look: lookOf(material, colorMap) }],
    [shape, material, colorMap],
  );
  const model = useModel(modelPath, 0, finder, dressing);
  const showsModel = modelPath !== undefined && !model.query.isError;
  const modelNotes = model.query.isError ? [messageOf(model.query.error)] : model.notes;

  function showOn(id: string) {
    const picked = SHAPES.find((each) => each === id);
    if (picked) usePreviewSettings.setState({ shape: picked });
    setModelPath(picked ? undefined : id);
  }
  const fileOption = (id: string) => ({ id, label: nameOf(id) });
  const subjects = {
    label: 'Shown on',
    options: [...SHAPES.map((id) => ({ id, label: SHAPE_LABELS[id] })), ...models.map(fileOption)],
    value: modelPath ?? shape,
    onChange: showOn,
  };
  const colours = {
    label: 'Colour map',
    options: [...new Set([PLAIN, colorPath, ...colorMaps])].map((id) =>
      id === PLAIN ? { id, label: 'Plain grey' } : fileOption(id),
    ),
    value: colorPath,
    onChange: setChosen,
    isDisabled: given !== undefined || showsModel,
  };
  useCommands([
    choiceCommand('Preview on a shape or a model', subjects),
    choiceCommand('Preview with a colour map', colours),
  ]);
  return (
    <PreviewPanel
      {...{ finder, planned }}
      subject={showsModel ? modelPath : shape}
      pieces={showsModel ? model.pieces : onShape}
      notes={[...faultsOf(material), ...modelNotes]}
      isPending={model.isPending}
    >
      <Select {...subjects} hideLabel />
      {!colours.isDisabled && <Select {...colours} hideLabel />}
    </PreviewPanel>
  );
}
