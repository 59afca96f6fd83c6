import { ArrowRightLeft, FileArchive, FolderDown, type LucideIcon } from 'lucide-react';
import { useMemo } from 'react';
import { count } from '../../../core/base/wording';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import { convertImages } from '../../parts/textures/convert';
import { useCommands } from '../../session/commands';
import type { Command } from '../../ui/command';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { awaitsTextures, convertAndWrite, downloadAll, texturesMissingFrom } from './output';

interface Props {
  readonly ticked: readonly PlannedMaterial[];
  readonly latestTicked: () => Promise<PlannedMaterial[]>;
  readonly add: Command & { icon: LucideIcon };
}

/** What can be done with all of the ticked sets. */
export function SetActions({ ticked, latestTicked, add }: Props) {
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
  const zip = {
    label: 'Download all',
    icon: FileArchive,
    isDisabled,
    run: async () => downloadAll(await latestTicked()),
  };
  const write = {
    label: 'Write to project',
    icon: FolderDown,
    isDisabled,
    run: () => convertAndWrite(latestTicked, awaitsTextures),
  };
  const converting = [both, { ...convert, label: `Convert ${count(missing, 'texture')}` }];
  useCommands([...(missing > 0 ? converting : []), write, zip]);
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
        <CommandIconButton command={add} />
        <span className="grow ellipsis muted">{count(ticked.length, 'set')} ticked</span>
        <CommandButton command={zip} />
        <CommandButton command={write} variant={missing > 0 ? undefined : 'primary'} />
      </div>
    </>
  );
}
