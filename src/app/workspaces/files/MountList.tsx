import {
  ArrowDown,
  ArrowUp,
  Ellipsis,
  FileArchive,
  FolderOpen,
  Languages,
  MapPin,
  Plus,
  RefreshCw,
  X,
} from 'lucide-react';
import { count } from '../../../core/base/wording';
import { resolvePath } from '../../../core/files/path';
import type { CodePageUse } from '../../../core/formats/text/names';
import { askForCodePage } from '../../session/CodePageDialog';
import { useCommands } from '../../session/commands';
import { moveMount, reconnectMount, removeMount } from '../../session/mounts';
import { type MountEntry, useSession } from '../../session/store';
import { Button, IconButton } from '../../ui/Button';
import { type Command, runCommand } from '../../ui/command';
import { MenuButton } from '../../ui/Menu';
import { PathEnd } from '../../ui/PathEnd';
import { attempt } from '../../ui/notices';
import { ask } from '../../ui/prompts';
import { pathFault } from './actions';
import { MOUNTING } from './workspace-commands';

const MAX_PROBLEMS_SHOWN = 3;

export function MountList() {
  const mounts = useSession((state) => state.mounts);
  return (
    <section className="mounts" aria-label="Mounts" data-drop-mount="">
      <div className="toolbar">
        <h2 className="grow">Mounts</h2>
        <MenuButton label="Add a mount" commands={MOUNTING}>
          <IconButton icon={Plus} label="Add a mount" />
        </MenuButton>
      </div>
      {mounts.length === 0 ? (
        <p className="muted">
          Drop the game’s folder or PBOs here, to check and preview paths into them.
        </p>
      ) : (
        <ol className="scroll" aria-label="Mounts, from the top down">
          {mounts.map((mount, position) => (
            <MountRow
              key={mount.name}
              mount={mount}
              position={position}
              isLast={position === mounts.length - 1}
            />
          ))}
        </ol>
      )}
    </section>
  );
}

function MountRow({
  mount,
  position,
  isLast,
}: {
  mount: MountEntry;
  position: number;
  isLast: boolean;
}) {
  const { name, at, handle, files, needsAccess, nameEncoding } = mount;
  const problems = mount.problems.filter(
    ({ code }) => !nameEncoding || code !== 'guessed-encoding',
  );
  const Icon = handle?.kind === 'file' || files?.archive ? FileArchive : FolderOpen;
  const reload = { label: 'Read again', icon: RefreshCw, run: () => reconnectMount(mount, at) };
  const commands: Command[] = [
    { label: 'Mount at…', icon: MapPin, run: () => askForPlace(mount) },
    {
      label: 'Move up',
      icon: ArrowUp,
      isDisabled: position === 0,
      run: () => moveMount(name, position - 1),
    },
    {
      label: 'Move down',
      icon: ArrowDown,
      isDisabled: isLast,
      run: () => moveMount(name, position + 1),
    },
    reload,
    ...(nameEncoding
      ? [
          {
            label: 'Code page of names…',
            icon: Languages,
            run: () => askForNames(mount, nameEncoding),
          },
        ]
      : []),
    { label: 'Unmount', icon: X, run: () => removeMount(name) },
  ];
  useCommands(commands.map((command) => ({ ...command, subject: name })));
  return (
    <li>
      <div className="row">
        <Icon className="muted" />
        <div className="grow">
          <PathEnd>{name}</PathEnd>
          <div className="ellipsis muted" title={describe(mount)}>
            {describe(mount)}
          </div>
        </div>
        {needsAccess && <Button onPress={() => runCommand(reload)}>Reconnect</Button>}
        <MenuButton label={name} commands={commands}>
          <IconButton icon={Ellipsis} label={`Options for ${name}`} />
        </MenuButton>
      </div>
      {nameEncoding && !nameEncoding.isChosen && (
        <p className="muted">
          Names are read as {nameEncoding.page}, which is a guess.{' '}
          <Button
            variant="link"
            onPress={() => void attempt(() => askForNames(mount, nameEncoding))}
          >
            Change…
          </Button>
        </p>
      )}
      {problems.slice(0, MAX_PROBLEMS_SHOWN).map(({ message, severity }, number) => (
        <p key={number} className={severity}>
          {message}
        </p>
      ))}
      {problems.length > MAX_PROBLEMS_SHOWN && (
        <p className="muted">And {problems.length - MAX_PROBLEMS_SHOWN} more.</p>
      )}
    </li>
  );
}

function describe({ mounts: [own, ...addons], handle }: MountEntry): string {
  if (!own) return 'not connected';
  return [
    own.at === '' ? 'at the root' : `at ${own.at}`,
    ...(addons.length > 0 ? [`with ${count(addons.length, 'PBO')}`] : []),
    ...(handle ? [] : ['until the project closes']),
  ].join(', ');
}

async function askForNames(mount: MountEntry, use: CodePageUse): Promise<void> {
  const answer = await askForCodePage({ title: `Names in ${mount.name}`, use, action: 'Apply' });
  if (answer) await reconnectMount({ ...mount, codePage: answer.page }, mount.at);
}

async function askForPlace(mount: MountEntry): Promise<void> {
  const [typed] = await ask({
    title: `Mount ${mount.name} at`,
    action: 'Mount',
    hint: 'A path in the project, such as a3/data_f, or / for the root. Leave it empty for the default: a PBO’s prefix, or else the root.',
    questions: [
      {
        label: 'Path',
        initial: mount.at === '' ? '/' : mount.at,
        optional: true,
        check: pathFault,
      },
    ],
  });
  if (typed === undefined) return;
  await reconnectMount(
    mount,
    typed === '' ? undefined : resolvePath('', typed.replace(/^[\\/]+/, '')),
  );
}
