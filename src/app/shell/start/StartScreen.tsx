import { Folder, FolderDown, FolderOpen, Play, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { hasDrafts } from '../../../platform/browser/draft-store';
import {
  forgetProject,
  type RecentProject,
  recentProjects,
} from '../../../platform/browser/recent-projects';
import { useCommands } from '../../session/commands';
import { Button, IconButton } from '../../ui/Button';
import { runCommand } from '../../ui/command';
import { attempt, notify } from '../../ui/notices';
import { openFolderCommand, openWith, useIsOpening } from './opening';
import './start.css';

const MAX_RECENT = 6;

export function StartScreen() {
  const isOpening = useIsOpening();
  useCommands([openFolderCommand]);
  const tryDemo = () => attempt(() => openWith((sources) => sources.openDemo()));
  return (
    <main className="start">
      <header className="row">
        <img src="icon.svg" alt="" width={40} height={40} />
        <h1>Packwright</h1>
      </header>
      <p className="pitch">
        Edit game asset packs, make Arma 3 and DayZ materials from your textures, and find broken
        references before the game does. Your files stay on this machine.
      </p>
      <div className="drop-target">
        <FolderDown />
        <strong role="status">
          {isOpening ? 'Opening the project…' : 'Drop a mod, a texture folder or a game project'}
        </strong>
        <div className="row">
          <Button variant="primary" icon={FolderOpen} onPress={() => runCommand(openFolderCommand)}>
            Open folder
          </Button>
          <Button icon={Play} isDisabled={isOpening} onPress={() => void tryDemo()}>
            Try the demo
          </Button>
        </div>
      </div>
      {!window.showDirectoryPicker && (
        <p className="muted">
          This browser opens folders read-only: everything works, and you download your changes. It
          may ask to “upload” the folder; nothing is sent anywhere.
        </p>
      )}
      <RecentProjects />
    </main>
  );
}

function RecentProjects() {
  const [projects, setProjects] = useState<RecentProject[]>([]);
  useEffect(() => void recentProjects().then(setProjects), []);
  if (projects.length === 0) return null;
  return (
    <section className="recent" aria-label="Recent projects">
      <h2 className="muted">Recent</h2>
      {projects.slice(0, MAX_RECENT).map((project) => (
        <div key={project.id} className="row">
          <Button
            variant="quiet"
            icon={Folder}
            onPress={() => void attempt(() => reconnect(project))}
          >
            <span className="grow ellipsis">{project.handle.name}</span>
            <UnsavedBadge projectId={project.id} />
            <span className="muted">
              {new Date(project.openedAt).toLocaleDateString(undefined, { dateStyle: 'medium' })}
            </span>
          </Button>
          <IconButton
            icon={X}
            label={`Remove ${project.handle.name} from the list`}
            onPress={() => void forgetProject(project.id).then(recentProjects).then(setProjects)}
          />
        </div>
      ))}
    </section>
  );
}

function UnsavedBadge({ projectId }: { projectId: string }) {
  const [isUnsaved, setIsUnsaved] = useState(false);
  useEffect(() => void hasDrafts(projectId).then(setIsUnsaved, () => undefined), [projectId]);
  return isUnsaved && <span className="badge info">Unsaved changes</span>;
}

async function reconnect({ handle }: RecentProject): Promise<void> {
  if ((await handle.requestPermission({ mode: 'read' })) !== 'granted') {
    notify(
      `The browser was not allowed to read "${handle.name}". Choose it again to be asked again.`,
      'warning',
    );
    return;
  }
  await openWith((sources) => sources.openHandle(handle));
}
