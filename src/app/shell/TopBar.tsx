import { ChevronDown } from 'lucide-react';
import { Button as AriaButton } from 'react-aria-components';
import { useCommands } from '../session/commands';
import { useNavigation } from '../session/navigation';
import { useSession } from '../session/store';
import { Button } from '../ui/Button';
import { runCommand } from '../ui/command';
import { CommandButton, CommandIconButton, MenuButton } from '../ui/Menu';
import { PathEnd } from '../ui/PathEnd';
import { shortcutLabel } from '../ui/shortcuts';
import { useProjectCommands } from './project-commands';

export function TopBar() {
  const name = useSession(({ source }) => source.name);
  const hasChanges = useSession(({ pending }) => pending.length > 0);
  // The Overview has Build as its own primary button.
  const isOnOverview = useNavigation(({ workspace }) => workspace === 'overview');
  const commands = useProjectCommands();
  useCommands(Object.values(commands));
  const { palette, undo, redo, save, exportZip, build, prefix, settings, open, close } = commands;
  return (
    <header className="top-bar">
      <div className="row">
        <img src="icon.svg" alt="" width={20} height={20} />
        <h1>Packwright</h1>
        <MenuButton label="Project" commands={[prefix, settings, open, close]}>
          <Button variant="quiet">
            <PathEnd>{name}</PathEnd>
            <ChevronDown />
          </Button>
        </MenuButton>
      </div>
      <AriaButton className="input muted" onPress={() => runCommand(palette)}>
        <palette.icon />
        <span className="grow ellipsis">{palette.label}</span>
        <kbd>{shortcutLabel('Mod+K')}</kbd>
      </AriaButton>
      <div className="row">
        <CommandIconButton command={undo} />
        <CommandIconButton command={redo} />
        <CommandButton
          command={{ ...save, isDisabled: !hasChanges }}
          variant={hasChanges ? 'primary' : undefined}
        />
        <CommandButton command={exportZip} />
        {!build.isDisabled && !isOnOverview && <CommandButton command={build} />}
      </div>
    </header>
  );
}
