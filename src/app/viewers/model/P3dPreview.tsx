import { useState } from 'react';
import { ProblemError } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { describeLevel } from '../../../core/formats/p3d/levels';
import { scanModelPaths } from '../../../core/formats/p3d/paths';
import type { FileFinder } from '../../../core/materials/preview/file-finder';
import type { PreviewProps } from '../../parts/preview/viewer';
import { PreviewPanel } from '../../parts/scene/PreviewPanel';
import { useFileFinder, useModel } from '../../parts/scene/queries';
import { useCommands } from '../../session/commands';
import { useFileQuery } from '../../session/queries';
import { Banner } from '../../ui/Banner';
import { choiceCommand } from '../../ui/choice-command';
import { Failure, Loaded } from '../../ui/Loaded';
import { Section } from '../../ui/Section';
import { Select } from '../../ui/Select';

/** A P3D with the textures and materials that it names. */
export default function P3dPreview({ path }: PreviewProps) {
  return (
    <Loaded query={useFileFinder()}>{(finder) => <Model path={path} finder={finder} />}</Loaded>
  );
}

function Model({ path, finder }: { path: string; finder: FileFinder }) {
  const [level, setLevel] = useState(0);
  const { query, notes, ...model } = useModel(path, level, finder);
  // The first level stays loaded, so that the list of levels does not blink while another is read.
  const levels = useModel(path, 0, finder).query.data?.levels ?? [];
  const choice = {
    label: 'Level of detail',
    options: levels.map(({ resolution, faceCount }, at) => ({
      id: String(at),
      label: `${describeLevel(resolution)}, ${count(faceCount, 'face')}`,
    })),
    value: String(level),
    onChange: (id: string) => setLevel(Number(id)),
  };
  useCommands([choiceCommand('Show a level of detail', choice)]);
  if (query.error instanceof ProblemError && query.error.code === 'binarised-model') {
    return <BinarisedModel path={path} />;
  }
  if (query.isError) return <Failure error={query.error} />;

  const empty = query.data?.sections.length === 0 ? ['This level has no faces to draw.'] : [];
  return (
    <PreviewPanel subject={path} finder={finder} notes={[...empty, ...notes]} {...model}>
      {levels.length > 1 && <Select {...choice} hideLabel />}
    </PreviewPanel>
  );
}

function BinarisedModel({ path }: PreviewProps) {
  const query = useFileQuery(path, ['model-paths'], async ({ fs }) =>
    scanModelPaths(await fs.read(path)),
  );
  return (
    <div className="scroll" tabIndex={0}>
      <Banner severity="info">
        This model is binarised (ODOL). Only editable (MLOD) models can be drawn.
      </Banner>
      <Section title="Files that it names">
        <Loaded query={query}>
          {({ paths }) =>
            paths.map(({ kind, target }) => <code key={kind + target}>{target}</code>)
          }
        </Loaded>
      </Section>
    </div>
  );
}
