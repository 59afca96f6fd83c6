import type { LucideIcon } from 'lucide-react';
import { attempt } from './notices';
import { matchesShortcut } from './shortcuts';

/** Something that a person can do. One definition feeds buttons, menus, keys and the palette. */
export interface Command {
  /** For a command that another screen has a button for. */
  readonly id?: string;
  readonly label: string;
  readonly icon?: LucideIcon;
  /** What it acts on, for the palette, where that is out of sight. */
  readonly subject?: string;
  /** The first is the one that is shown. */
  readonly shortcuts?: readonly string[];
  /** Its shortcuts are ignored in text fields, which have their own use for them, as for undo. */
  readonly yieldsToFields?: boolean;
  readonly isDisabled?: boolean;
  readonly run: () => unknown;
}

/** Runs it, and shows a failure to the person. */
export function runCommand(command: Command): void {
  if (!command.isDisabled) void attempt(command.run);
}

export function commandForKeys(
  commands: readonly Command[],
  event: KeyboardEvent,
): Command | undefined {
  const inField =
    event.target instanceof Element &&
    event.target.matches('textarea, input:is([type=text], [type=search])');
  return commands.find(
    ({ shortcuts, yieldsToFields }) =>
      !(inField && yieldsToFields) &&
      shortcuts?.some((shortcut) => matchesShortcut(event, shortcut)),
  );
}
