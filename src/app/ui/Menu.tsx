import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { Button, IconButton } from './Button';
import { type Command, runCommand } from './command';
import { shortcutLabel } from './shortcuts';

interface MenuProps {
  readonly label: string;
  readonly commands: readonly Command[];
  readonly onClose?: () => void;
  readonly whenEmpty?: string;
}

const keyOf = ({ label, subject = '' }: Command) => `${label}\n${subject}`;

export function CommandMenu({ label, commands, onClose, whenEmpty }: MenuProps) {
  return (
    <Menu
      className="menu"
      aria-label={label}
      autoFocus="first"
      onClose={onClose}
      renderEmptyState={() => <p className="note">{whenEmpty}</p>}
    >
      {commands.map((command) => (
        <MenuItem
          key={keyOf(command)}
          id={keyOf(command)}
          className="menu-item"
          textValue={command.label}
          isDisabled={command.isDisabled}
          onAction={() => runCommand(command)}
        >
          {command.icon ? <command.icon /> : <svg className="lucide" aria-hidden />}
          <span className="grow ellipsis">{command.label}</span>
          {command.subject && (
            <span className="menu-subject ellipsis muted">{command.subject}</span>
          )}
          {command.shortcuts?.[0] && <kbd aria-hidden>{shortcutLabel(command.shortcuts[0])}</kbd>}
        </MenuItem>
      ))}
    </Menu>
  );
}

/** `children` is the button that opens it. */
export function MenuButton({ children, ...menu }: MenuProps & { children: ReactNode }) {
  return (
    <MenuTrigger>
      {children}
      <Popover className="popover" offset={4}>
        <CommandMenu {...menu} />
      </Popover>
    </MenuTrigger>
  );
}

export function CommandButton({
  command,
  variant,
}: {
  command: Command;
  variant?: 'primary' | 'quiet';
}) {
  return (
    <Button
      variant={variant}
      icon={command.icon}
      isDisabled={command.isDisabled}
      onPress={() => runCommand(command)}
    >
      {command.label}
    </Button>
  );
}

export function CommandIconButton({ command }: { command: Command & { icon: LucideIcon } }) {
  const { icon, label, shortcuts, isDisabled } = command;
  return (
    <IconButton
      {...{ icon, label, isDisabled }}
      shortcut={shortcuts?.[0]}
      onPress={() => runCommand(command)}
    />
  );
}
