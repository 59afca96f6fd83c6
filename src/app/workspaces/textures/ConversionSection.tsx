import { ArrowRightLeft, Download, Palette } from 'lucide-react';
import { foldName, nameOf } from '../../../core/files/path';
import type { Catalogue } from '../../../core/textures/catalogue';
import { conversionOf } from '../../../core/textures/convert/plan';
import { isPaa } from '../../../core/textures/image-files';
import { type PbrSet, stemOf } from '../../../core/textures/pbr/sets';
import { isNormalMap } from '../../../core/textures/suffixes';
import { download } from '../../../platform/browser/download';
import { useChoices } from '../../parts/materials/choices';
import { NormalSwitch } from '../../parts/textures/ConversionControls';
import { convertImages } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import type { Command } from '../../ui/command';
import { CommandButton } from '../../ui/Menu';
import { Section } from '../../ui/Section';
import { convertInMemory } from '../../viewers/image/inspection';

export function ConversionSection({ path, catalogue }: { path: string; catalogue: Catalogue }) {
  const pbrSet = catalogue.pbrSets.get(path);
  const convertLabel = catalogue.counterparts.has(path) ? 'Convert again' : 'Convert to PAA';
  const command: Command = isPaa(path)
    ? { label: 'Save as PNG', icon: Download, run: () => saveAsPng(path) }
    : {
        label: pbrSet ? 'Convert this map alone' : convertLabel,
        icon: ArrowRightLeft,
        run: () => convertImages([conversionOf(path, useConversionSettings.getState())]),
      };
  useCommands(pbrSet ? [showInMaterials(pbrSet), command] : [command]);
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
      {!isPaa(path) && isNormalMap(path) && <NormalSwitch image={path} />}
      <CommandButton command={command} />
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

function saveAsPng(path: string): Promise<void> {
  const conversion = conversionOf(path, { to: 'png' });
  return runTask(`Making ${nameOf(conversion.to)}`, async ({ signal }) => {
    const { bytes } = await convertInMemory(session().project, conversion, signal);
    download(nameOf(conversion.to), bytes);
  });
}
