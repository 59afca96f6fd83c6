import { FolderDown, FolderOpen, Play } from 'lucide-react';
import { useCommands } from '../../session/commands';
import { Button } from '../../ui/Button';
import { runCommand } from '../../ui/command';
import { attempt } from '../../ui/notices';
import { openWith, useIsOpening } from './opening';
import { openFolderCommand } from './pick-folder';
import { RecentProjects } from './RecentProjects';
import './start.css';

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
