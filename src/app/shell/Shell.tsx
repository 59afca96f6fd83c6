import { QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { Button } from 'react-aria-components';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { useOpenOnFirstErrors, useProblemCommands } from '../panels/problems/commands';
import { ViewersContext } from '../parts/preview/viewer';
import { useCommands } from '../session/commands';
import { showWorkspace, useNavigation } from '../session/navigation';
import { session, useSession } from '../session/store';
import { catchLostFocus, useFocusArea } from '../ui/focus';
import { ErrorBoundary } from '../ui/Loaded';
import { CommandIconButton } from '../ui/Menu';
import { useFilesCommands } from '../workspaces/files/workspace-commands';
import { newPackCommand, packFromFolderCommand } from '../workspaces/packs/actions/pack-commands';
import { type BottomPanel, PANELS } from './panels';
import { shortcutsCommand } from './project-commands';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';
import { VIEWERS } from './viewers';
import { WORKSPACES, workspaceWithId } from './workspaces';
import './shell.css';

/** An open project, with what all its views and dialogs are given. */
export default function Shell({ dialogs }: { dialogs: ReactNode }) {
  return (
    <QueryClientProvider client={useSession(({ lifetime }) => lifetime.queryClient)}>
      <ViewersContext value={VIEWERS}>
        <Frame />
        {dialogs}
      </ViewersContext>
    </QueryClientProvider>
  );
}

function Frame() {
  const workspace = workspaceWithId(useNavigation((state) => state.workspace));
  const panel = useNavigation((state) => PANELS.find(({ id }) => id === state.panel));
  useEffect(() => {
    addEventListener('beforeunload', warnOfUnsavedWork);
    return () => removeEventListener('beforeunload', warnOfUnsavedWork);
  }, []);
  useEffect(catchLostFocus, []);
  useFilesCommands();
  useCommands([newPackCommand, packFromFolderCommand]);
  useCommands(
    WORKSPACES.map(({ id, label, icon }, at) => ({
      label: `Go to ${label}`,
      icon,
      shortcuts: [`Alt+${at}`],
      run: () => showWorkspace(id),
    })),
  );

  return (
    <div className="shell">
      <TopBar />
      <ProblemWatcher />
      <nav className="rail" aria-label="Workspaces">
        {WORKSPACES.map(({ id, label, icon: Icon }) => (
          <Button
            key={id}
            aria-current={id === workspace.id ? 'page' : undefined}
            onPress={() => showWorkspace(id)}
          >
            <Icon />
            {label}
          </Button>
        ))}
        <CommandIconButton command={shortcutsCommand} />
      </nav>
      <main>
        <Group orientation="vertical">
          <Panel id="workspace" className="fill" minSize={160}>
            <ErrorBoundary key={workspace.id}>
              <workspace.View />
            </ErrorBoundary>
          </Panel>
          {panel && (
            <>
              <Separator className="separator" aria-label="Resize the panel" />
              <Panel id="panel" className="fill" defaultSize="35%" minSize={90}>
                <section className="fill bottom-panel" aria-label={panel.label}>
                  <ErrorBoundary key={panel.id}>
                    <PanelView panel={panel} />
                  </ErrorBoundary>
                </section>
              </Panel>
            </>
          )}
        </Group>
      </main>
      <StatusBar />
    </div>
  );
}

/** Follows the problems in its own component, so that a check does not redraw the workspace. */
function ProblemWatcher() {
  useProblemCommands();
  useOpenOnFirstErrors();
  return null;
}

function PanelView({ panel }: { panel: BottomPanel }) {
  const area = useFocusArea('panel', '[role=tree]');
  return (
    <div ref={area} className="fill" tabIndex={-1}>
      <panel.View />
    </div>
  );
}

function warnOfUnsavedWork(event: BeforeUnloadEvent): void {
  if (session().pending.length > 0) event.preventDefault();
}
