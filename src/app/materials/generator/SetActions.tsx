import { ArrowRightLeft, FileArchive, FolderDown } from 'lucide-react';
import { useMemo } from 'react';
import { count } from '../../../core/base/wording';
import { encodeText } from '../../../core/formats/text/encoding';
import {
  filesOf,
  type MaterialFile,
  type PlannedMaterial,
} from '../../../core/materials/generate/plan';
import { download } from '../../../platform/browser/download';
import { useCommands } from '../../session/commands';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { convertImages } from '../../textures/convert';
import { CommandButton } from '../../ui/Menu';
import { awaitsTextures, convertAndWrite, texturesMissingFrom } from './convert-sets';

interface Props {
  readonly ticked: readonly PlannedMaterial[];
  readonly latestTicked: () => Promise<PlannedMaterial[]>;
}

/** What can be done with all of the ticked sets. */
export function SetActions({ ticked, latestTicked }: Props) {
  const missing = useMemo(() => texturesMissingFrom(ticked).length, [ticked]);
  const isDisabled = ticked.length === 0;
  const convert = {
    label: 'Convert',
    icon: ArrowRightLeft,
    run: async () => convertImages(texturesMissingFrom(await latestTicked())),
  };
  const both = {
    label: 'Convert and write',
    icon: FolderDown,
    run: () => convertAndWrite(latestTicked),
  };
  const downloadAll = {
    label: 'Download all',
    icon: FileArchive,
    isDisabled,
    run: async () => downloadZip(filesOf(await latestTicked())),
  };
  const write = {
    label: 'Write to project',
    icon: FolderDown,
    isDisabled,
    run: () => convertAndWrite(latestTicked, awaitsTextures),
  };
  const converting = [both, { ...convert, label: `Convert ${count(missing, 'texture')}` }];
  useCommands([...(missing > 0 ? converting : []), write, downloadAll]);
  return (
    <>
      {missing > 0 && (
        <div className="banner warning">
          <span className="grow">{count(missing, 'map needs', 'maps need')} converting to PAA</span>
          <CommandButton command={convert} />
          <CommandButton command={both} variant="primary" />
        </div>
      )}
      <div className="toolbar footer">
        <span className="grow ellipsis muted">{count(ticked.length, 'set')} ticked</span>
        <CommandButton command={downloadAll} />
        <CommandButton command={write} variant={missing > 0 ? undefined : 'primary'} />
      </div>
    </>
  );
}

function downloadZip(files: readonly MaterialFile[]): Promise<void> {
  return runTask('Zipping materials', async (work) => {
    const { zipInMemory } = await import('../../../core/export/zip-in-memory');
    const { name, fs } = session().project;
    const entries = files.map(({ file, text }) => ({
      name: file,
      source: encodeText(text),
      compressed: false,
    }));
    download(`${name}-materials.zip`, await zipInMemory(fs, entries, work));
  });
}
