import { Palette } from 'lucide-react';
import { formatSize } from '../../../core/base/wording';
import { foldName, nameOf } from '../../../core/files/path';
import { describeSize } from '../../../core/formats/image/image';
import type { Catalogue } from '../../../core/textures/catalogue';
import { sourcesOf } from '../../../core/textures/convert/recipe';
import { isPaa } from '../../../core/textures/image-files';
import type { Inspection, PaaFacts } from '../../../core/textures/inspect';
import { type PbrSet, stemOf } from '../../../core/textures/pbr/sets';
import { isNormalMap, ruleOfSuffix, suffixOf } from '../../../core/textures/suffixes';
import { FileDetails } from '../../parts/inspector/FileDetails';
import { useChoices } from '../../parts/materials/choices';
import { useConversionBehind } from '../../parts/textures/catalogue';
import { NormalSwitch } from '../../parts/textures/ConversionControls';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { Button } from '../../ui/Button';
import type { Command } from '../../ui/command';
import { CommandButton } from '../../ui/Menu';
import { Section } from '../../ui/Section';
import { useInspection } from '../../viewers/image/inspection';
import { convertCommand, savePngCommand } from './actions';

const ALPHA_FLAGS = ['None', 'Blended', 'On or off'];

export function TextureInspector({ path, catalogue }: { path: string; catalogue: Catalogue }) {
  const { data, isError } = useInspection(path, 0);
  const counterpart = catalogue.counterparts.get(path);
  const behind = useConversionBehind(path);
  const related = behind
    ? sourcesOf(behind.recipe)
    : counterpart === undefined
      ? []
      : [counterpart];
  useCommands([
    {
      label: isPaa(path) ? 'Open the source' : 'Open the converted PAA',
      isDisabled: counterpart === undefined,
      run: () => openIn('textures', counterpart),
    },
  ]);
  return (
    <div className="scroll" tabIndex={0} role="group" aria-label="Texture details">
      {data && !isError && (
        <Section title="Texture">
          <dl className="facts">
            <Basics inspection={data} />
            {!catalogue.pbrSets.has(path) && <Suffix path={path} type={data.paa?.type} />}
            {data.paa && <PaaDetails paa={data.paa} />}
            {related.length > 0 && (
              <>
                <dt>{isPaa(path) ? 'Source' : 'Converted'}</dt>
                <dd>
                  {related.map((file) => (
                    <div key={file}>
                      <Button variant="link" onPress={() => openIn('textures', file)}>
                        {nameOf(file)}
                      </Button>
                    </div>
                  ))}
                </dd>
              </>
            )}
          </dl>
        </Section>
      )}
      <ConversionSection path={path} catalogue={catalogue} />
      <FileDetails path={path} />
    </div>
  );
}

function Basics({ inspection }: { inspection: Inspection }) {
  const type = inspection.paa?.type;
  return (
    <>
      <dt>Format</dt>
      <dd>{type ? `PAA, ${type}` : inspection.format}</dd>
      <dt>Pixels</dt>
      <dd>{describeSize(inspection)}</dd>
    </>
  );
}

function Suffix({ path, type }: { path: string; type: PaaFacts['type'] | undefined }) {
  const suffix = suffixOf(path);
  const rule = ruleOfSuffix(suffix ?? '');
  return (
    <>
      <dt>Suffix</dt>
      <dd>
        {rule ? `_${suffix}: ${rule.role.toLowerCase()}` : 'None, so colour'}
        {rule && type && rule.type !== type && <div className="warning">Usually {rule.type}</div>}
      </dd>
    </>
  );
}

function PaaDetails({ paa }: { paa: PaaFacts }) {
  const { mips, videoBytes, swizzle, averageColour, alphaFlag = 0 } = paa;
  const compression = mips[0]?.compression;
  return (
    <>
      <dt>Mips</dt>
      <dd>{[mips.length, compression].filter(Boolean).join(', packed with ')}</dd>
      <dt>In memory</dt>
      <dd>{formatSize(videoBytes)}</dd>
      <dt>Alpha flag</dt>
      <dd>{ALPHA_FLAGS[alphaFlag] ?? alphaFlag}</dd>
      {swizzle && (
        <>
          <dt>Stored as</dt>
          <dd title="What the stored R, G, B and A hold">{swizzle.join(', ').toUpperCase()}</dd>
        </>
      )}
      {averageColour && (
        <>
          <dt>Average</dt>
          <dd>{averageColour.join(', ')}</dd>
        </>
      )}
    </>
  );
}

function ConversionSection({ path, catalogue }: { path: string; catalogue: Catalogue }) {
  const pbrSet = catalogue.pbrSets.get(path);
  const commands = [convertCommand(catalogue, [path]) ?? [], savePngCommand([path]) ?? []].flat();
  useCommands(pbrSet ? [showInMaterials(pbrSet), ...commands] : commands);
  const source = isPaa(path) ? catalogue.counterparts.get(path) : path;
  const hasOwnNormals = source !== undefined && isNormalMap(source);
  return (
    <Section title="Convert">
      {pbrSet && (
        <>
          <p className="muted">
            This is a map of the PBR export “{pbrSet.name}”.
            {pbrSet.unused.includes(path) && ' No texture is made from it.'}
          </p>
          <CommandButton command={showInMaterials(pbrSet)} />
        </>
      )}
      {hasOwnNormals && <NormalSwitch image={source} />}
      {commands.map((command) => (
        <CommandButton key={command.label} command={command} />
      ))}
    </Section>
  );
}

function showInMaterials(set: PbrSet): Command {
  return {
    label: 'Show the set in Materials',
    icon: Palette,
    run() {
      useChoices.setState({ selection: [foldName(stemOf(set))] });
      openIn('materials', undefined);
    },
  };
}
