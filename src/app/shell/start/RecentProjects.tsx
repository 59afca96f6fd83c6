import { Folder, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { hasDrafts } from '../../../platform/browser/draft-store';
import {
  forgetProject,
  type RecentProject,
  recentProjects,
} from '../../../platform/browser/recent-projects';
import { Button, IconButton } from '../../ui/Button';
import { attempt, notify } from '../../ui/notices';
import { PathEnd } from '../../ui/PathEnd';
import { openWith } from './opening';

const MAX_RECENT = 6;

export function RecentProjects() {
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
            <PathEnd className="grow">{project.handle.name}</PathEnd>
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
