import { useEffect } from 'react';
import { offeredCommands } from '../session/commands';
import { commandForKeys, runCommand } from '../ui/command';
import { isDialogOpen } from '../ui/Dialog';

/** Puts the commands that are on offer on their keys. */
export function useShortcuts(): void {
  useEffect(() => {
    // Captured, because fields and menus stop key events from bubbling.
    addEventListener('keydown', runShortcut, true);
    return () => removeEventListener('keydown', runShortcut, true);
  }, []);
}

function runShortcut(event: KeyboardEvent): void {
  const command = isDialogOpen() ? undefined : commandForKeys(offeredCommands(), event);
  if (!command) return;
  event.preventDefault();
  event.stopPropagation();
  runCommand(command);
}
