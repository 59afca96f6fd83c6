import {
  Download,
  FileArchive,
  Keyboard,
  Redo2,
  Replace,
  Save,
  Search,
  Settings,
  Undo2,
  X,
} from 'lucide-react';
import { useBuildCommand } from '../panels/build/command';
import { redo, undo } from '../session/edit';
import { closeProject } from '../session/open';
import { saveAll } from '../session/save';
import { useSession } from '../session/store';
import type { Command } from '../ui/command';
import { changePrefix } from './change-prefix';
import { showPalette } from './Palette';
import { openFolderCommand } from './start/opening';

export const shortcutsCommand = {
  label: 'Keyboard shortcuts',
  icon: Keyboard,
  shortcuts: ['F1'],
  run: async () => (await import('./ShortcutsDialog')).showShortcuts(),
};

/** The commands that apply whatever is on screen. */
export function useProjectCommands() {
  const { source, unsaved, undoable, redoable } = useSession((state) => state);
  const withStep = (verb: string, step?: { label: string }) =>
    step ? `${verb}: ${step.label}` : verb;
  return {
    palette: {
      label: 'Go to file or command',
      icon: Search,
      shortcuts: ['Mod+K', 'Mod+P'],
      run: showPalette,
    },
    undo: {
      label: withStep('Undo', undoable.at(-1)),
      icon: Undo2,
      shortcuts: ['Mod+Z'],
      yieldsToFields: true,
      isDisabled: undoable.length === 0,
      run: undo,
    },
    redo: {
      label: withStep('Redo', redoable.at(-1)),
      icon: Redo2,
      shortcuts: ['Mod+Shift+Z', 'Mod+Y'],
      yieldsToFields: true,
      isDisabled: redoable.length === 0,
      run: redo,
    },
    save: {
      label:
        (source.readOnly ? 'Download changes' : 'Save') +
        (unsaved.length > 0 ? ` (${unsaved.length})` : ''),
      icon: source.readOnly ? Download : Save,
      shortcuts: ['Mod+S'],
      run() {
        commitFocusedField();
        return saveAll();
      },
    },
    exportZip: {
      id: 'project.export',
      label: 'Export',
      icon: FileArchive,
      shortcuts: ['Mod+E'],
      run: async () => (await import('../panels/export/ExportDialog')).showExportDialog(),
    },
    build: useBuildCommand(),
    prefix: { label: 'Change prefix…', icon: Replace, run: changePrefix },
    settings: {
      label: 'Project settings…',
      icon: Settings,
      run: async () => (await import('./SettingsDialog')).showSettingsDialog(),
    },
    shortcuts: shortcutsCommand,
    open: openFolderCommand,
    close: { label: 'Close project', icon: X, run: closeProject },
  } satisfies Record<string, Command>;
}

/** Blurs and refocuses the focused field, which commits its text, so that a save includes it. */
function commitFocusedField(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  field.blur();
  field.focus();
}
