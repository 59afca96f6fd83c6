import {
  ArrowRight,
  FolderDown,
  FolderOpen,
  Gamepad2,
  Paintbrush,
  Play,
  Wrench,
} from 'lucide-react';
import { Button as AriaButton } from 'react-aria-components';
import { useCommands } from '../../session/commands';
import type { WorkspaceId } from '../../session/navigation';
import { Button } from '../../ui/Button';
import { runCommand } from '../../ui/command';
import { NoticeBar } from '../../ui/NoticeBar';
import { attempt } from '../../ui/notices';
import { openFolderCommand, openWith, useIsOpening } from './opening';
import picture from './picture.webp';
import { RecentProjects } from './RecentProjects';
import './start.css';

const JOBS = [
  {
    icon: Paintbrush,
    title: 'Make materials',
    text: 'Turn a folder of images into PAA textures and RVMAT files for Arma 3 and DayZ, and see them lit in 3D.',
    open: () => openDemo('materials'),
  },
  {
    icon: Wrench,
    title: 'Check a mod',
    text: 'Find the broken paths before the game does, fix them in one step, and see where the megabytes are.',
    open: () => openDemo('overview', { isBroken: true }),
  },
  {
    icon: Gamepad2,
    title: 'Ship a game’s assets',
    text: 'Edit the packs of Phaser, PixiJS and other engines, and export exactly the files that they need.',
    open: () => openDemo('packs'),
  },
];

function openDemo(workspace: WorkspaceId, { isBroken = false } = {}): void {
  void attempt(() => openWith((sources) => sources.openDemo(workspace, isBroken)));
}

export function StartScreen() {
  const isOpening = useIsOpening();
  useCommands([openFolderCommand]);
  return (
    <div className="fill">
      <main className="start scroll">
        <div className="start-opening">
          <header className="row">
            <img src="icon.svg" alt="" width={36} height={36} />
            <h1>Packwright</h1>
          </header>
          <p className="pitch">
            A workbench for the assets of games and mods. Your files stay on this machine.
          </p>
          <DropTarget isOpening={isOpening} />
          <RecentProjects />
        </div>
        <img
          className="start-picture"
          src={picture}
          alt="A material being edited beside its model"
        />
        <section className="jobs" aria-label="Jobs to try in the demo">
          {JOBS.map(({ icon: Icon, title, text, open }) => (
            <AriaButton key={title} isDisabled={isOpening} onPress={open}>
              <Icon />
              <strong>{title}</strong>
              <span className="muted">{text}</span>
              <span className="row info">
                See it in the demo <ArrowRight />
              </span>
            </AriaButton>
          ))}
        </section>
      </main>
      <footer className="start-footer">
        <NoticeBar />
      </footer>
    </div>
  );
}

function DropTarget({ isOpening }: { isOpening: boolean }) {
  return (
    <div className="drop-target">
      <FolderDown />
      <strong role="status">
        {isOpening ? 'Opening the project…' : 'Drop a mod, a texture folder or a game project'}
      </strong>
      <div className="row">
        <Button variant="primary" icon={FolderOpen} onPress={() => runCommand(openFolderCommand)}>
          Open folder
        </Button>
        <Button icon={Play} isDisabled={isOpening} onPress={() => openDemo('overview')}>
          Try the demo
        </Button>
      </div>
      {!window.showDirectoryPicker && (
        <p className="muted">
          This browser opens folders read-only: everything works, and you download your changes. It
          may ask to “upload” the folder; nothing is sent anywhere.
        </p>
      )}
    </div>
  );
}
