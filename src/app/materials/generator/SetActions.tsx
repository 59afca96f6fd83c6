import { FileArchive, FolderDown } from 'lucide-react';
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
import { CommandButton } from '../../ui/Menu';
import { writeWithExports } from './ConversionBanner';

interface Props {
  readonly amount: number;
  readonly latestTicked: () => Promise<PlannedMaterial[]>;
}

/** What can be done with all of the ticked sets. */
export function SetActions({ amount, latestTicked }: Props) {
  const isDisabled = amount === 0;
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
    run: () => writeWithExports(latestTicked),
  };
  useCommands([downloadAll, write]);
  return (
    <div className="toolbar footer">
      <span className="grow ellipsis muted">{count(amount, 'set')} ticked</span>
      <CommandButton command={downloadAll} />
      <CommandButton command={write} variant="primary" />
    </div>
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
