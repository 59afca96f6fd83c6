import { FolderDown, FolderOpen, Play } from 'lucide-react';
import { useState } from 'react';
import { useCommands } from '../session/commands';
import { Button } from '../ui/Button';
import { runCommand } from '../ui/command';
import { attempt } from '../ui/notices';
import { openFolderCommand } from './pick-folder';
import { RecentProjects } from './RecentProjects';
import './start.css';

export function StartScreen() {
  const [isMakingDemo, setMakingDemo] = useState(false);
  useCommands([openFolderCommand]);
  async function tryDemo() {
    setMakingDemo(true);
    await attempt(async () => (await import('../session/sources')).openDemo());
    setMakingDemo(false);
  }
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
        <strong>Drop a mod, a texture folder or a game project</strong>
        <div className="row">
          <Button variant="primary" icon={FolderOpen} onPress={() => runCommand(openFolderCommand)}>
            Open folder
          </Button>
          <Button icon={Play} isDisabled={isMakingDemo} onPress={() => void tryDemo()}>
            {isMakingDemo ? 'Making the demo…' : 'Try the demo'}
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
