import {
  ArrowRightLeft,
  ChevronUp,
  Download,
  FileArchive,
  FolderDown,
  RefreshCw,
} from 'lucide-react';
import { useState } from 'react';
import { count } from '../../../core/base/wording';
import { nameOf } from '../../../core/files/path';
import { filesOf } from '../../../core/materials/generate/plan';
import { useCommands } from '../../session/commands';
import { useSession } from '../../session/store';
import { useTasks } from '../../session/tasks';
import { Button } from '../../ui/Button';
import { CommandButton, MenuButton } from '../../ui/Menu';
import { Progress } from '../../ui/Progress';
import {
  convertAgain,
  convertOnly,
  describeFiles,
  downloadOne,
  downloadSets,
  writeSets,
} from './output';
import type { SetRow } from './rows';

interface Props {
  readonly rows: readonly SetRow[];
  readonly shown: SetRow;
  readonly selected: readonly SetRow[];
  /** Whether it is known which sets are to be ticked. */
  readonly isSettled: boolean;
}

/** The one button, which says what it will do, with the other actions in its menu. */
export function SetActions({ rows, shown, selected, isSettled }: Props) {
  const canWrite = useSession(({ source }) => source.folder !== undefined);
  const task = useTasks(({ tasks }) => tasks.at(-1));
  const [isBusy, setBusy] = useState(false);
  const ticked = rows.filter(({ isTicked }) => isTicked);
  const textures = ticked.flatMap(({ due }) => due).length;
  const amount = describeFiles(filesOf(ticked.map(({ material }) => material)).length, textures);
  const on = (some: readonly SetRow[], work: (ids: string[]) => Promise<unknown>) => ({
    isDisabled: some.length === 0 || isBusy || !isSettled,
    run() {
      setBusy(true);
      return work(some.map(({ id }) => id)).finally(() => setBusy(false));
    },
  });

  const write = {
    label: canWrite ? `Write ${amount}` : `Add ${amount} to the unsaved changes`,
    icon: FolderDown,
    ...on(ticked, writeSets),
  };
  const zip = { label: `Download ${amount}`, icon: FileArchive, ...on(ticked, downloadSets) };
  const [primary, secondary] = canWrite ? [write, zip] : [zip, write];
  const others = [
    secondary,
    {
      label: `Download ${nameOf(shown.material.files[0].file)} alone`,
      icon: Download,
      ...on([shown], downloadOne),
    },
    {
      label: 'Convert the textures alone',
      icon: ArrowRightLeft,
      ...on(textures > 0 ? ticked : [], convertOnly),
    },
    {
      label: 'Convert again',
      subject: selected.length > 1 ? count(selected.length, 'set') : shown.name,
      icon: RefreshCw,
      ...on(selected, convertAgain),
    },
  ];
  useCommands([primary, ...others]);
  const variant = ticked.length > 0 ? 'primary' : undefined;

  return (
    <div className="toolbar footer set-actions">
      <span className="grow ellipsis muted" role="status">
        {isBusy
          ? (task?.label ?? 'Working…')
          : !isSettled
            ? 'Looking for the sets’ materials…'
            : ticked.length > 0
              ? `${ticked.length.toLocaleString('en')} of ${count(rows.length, 'set')} ticked`
              : 'Tick a set to write its material.'}
      </span>
      {isBusy && <Progress label="Progress" done={task?.done ?? 0} total={task?.total ?? 0} />}
      <div className="split-button">
        <CommandButton command={primary} variant={variant} />
        <MenuButton label="Other actions" commands={others}>
          <Button variant={variant} aria-label="Other actions">
            <ChevronUp />
          </Button>
        </MenuButton>
      </div>
    </div>
  );
}
