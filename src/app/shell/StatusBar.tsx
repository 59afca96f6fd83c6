import { Lock, X } from 'lucide-react';
import { useEffect } from 'react';
import { ToggleButton } from 'react-aria-components';
import { useCommands } from '../session/commands';
import { goToPanel, showPanel, useNavigation } from '../session/navigation';
import { useSession } from '../session/store';
import { useTasks } from '../session/tasks';
import { IconButton } from '../ui/Button';
import { NoticeBar } from '../ui/NoticeBar';
import { dismissOutdated, useNotices } from '../ui/notices';
import { Progress } from '../ui/Progress';
import { type BottomPanel, PANELS } from './panels';

export function StatusBar() {
  const readOnly = useSession(({ source }) => source.readOnly);
  const { tasks } = useTasks();
  const hasNotice = useNotices(({ notices }) => notices.length > 0);
  // An edit, an undo or another workspace shows that the person has moved on.
  const undoable = useSession((state) => state.undoable);
  const workspace = useNavigation((state) => state.workspace);
  useEffect(dismissOutdated, [undoable, workspace]);
  useCommands(
    tasks.map(({ label, cancel }) => ({ label: `Cancel: ${label}`, icon: X, run: cancel })),
  );
  return (
    <footer className="status-bar row">
      {PANELS.map((panel) => (
        <PanelTab key={panel.id} panel={panel} />
      ))}
      <span className="grow" />
      <NoticeBar />
      {tasks.map((task) => (
        <div key={task.id} className="task row loading">
          <span className="ellipsis">{task.label}</span>
          <Progress {...task} />
          <IconButton icon={X} label={`Cancel: ${task.label}`} onPress={task.cancel} />
        </div>
      ))}
      {readOnly && tasks.length === 0 && !hasNotice && (
        <p className="row muted">
          <Lock />
          <span className="ellipsis">{readOnly} Download your changes to keep them.</span>
        </p>
      )}
    </footer>
  );
}

function PanelTab({ panel: { id, label, icon, shortcut, useBadge } }: { panel: BottomPanel }) {
  const { count, tone } = useBadge();
  const isShown = useNavigation(({ panel }) => panel === id);
  const hide = () => showPanel(undefined);
  const hasFocus = () => isShown && document.activeElement?.closest('.bottom-panel');
  useCommands([
    {
      label: `Show ${label.toLowerCase()}`,
      icon,
      shortcuts: [shortcut],
      run: () => (hasFocus() ? hide() : goToPanel(id)),
    },
    { label: `Hide ${label.toLowerCase()}`, icon: X, isDisabled: !isShown, run: hide },
  ]);
  return (
    <ToggleButton
      className="button quiet"
      isSelected={isShown}
      onChange={(shows) => showPanel(shows ? id : undefined)}
    >
      {label}{' '}
      <span className={`badge ${count ? tone : ''}`}>{count?.toLocaleString('en') ?? '…'}</span>
    </ToggleButton>
  );
}
