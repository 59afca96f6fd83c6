import { useEffect, useState } from 'react';
import { offeredCommands } from '../session/commands';
import { useSessionStore } from '../session/store';
import { commandForKeys, runCommand } from '../ui/command';
import { isDialogOpen, OpenDialogs } from '../ui/Dialog';
import { ErrorBoundary } from '../ui/Loaded';
import { attempt } from '../ui/notices';
import { useIsOpening, useIsPreparing } from './start/opening';
import { StartScreen } from './start/StartScreen';

export function App() {
  const id = useSessionStore(({ session }) => session?.lifetime.id);
  const Shell = useShell([useIsPreparing(), useIsOpening(), id].some(Boolean));
  const dialogs = (
    <ErrorBoundary>
      <OpenDialogs />
    </ErrorBoundary>
  );
  useShortcuts();
  return (
    <ErrorBoundary key={id}>
      {id !== undefined && Shell ? (
        <Shell dialogs={dialogs} />
      ) : (
        <>
          <StartScreen />
          {id === undefined && dialogs}
        </>
      )}
    </ErrorBoundary>
  );
}

/** Loads the shell while the project opens. With `lazy`, React would hold it back for 300 ms. */
function useShell(isWanted: boolean) {
  const [shell, setShell] = useState<typeof import('./Shell')>();
  useEffect(() => {
    if (isWanted) void attempt(() => import('./Shell').then(setShell));
  }, [isWanted]);
  return shell?.default;
}

/** Puts the commands that are on offer on their keys. */
function useShortcuts(): void {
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
