import { offeredCommands } from '../session/commands';
import { Dialog, showDialog } from '../ui/Dialog';
import { shortcutLabel } from '../ui/shortcuts';

type Line = readonly [action: string, shortcuts: readonly string[]];

/** A row's keys are on offer only while it is selected, so they are written out. */
const IN_LISTS: readonly Line[] = [
  ['Go to a row, or type its first letters', ['ArrowUp', 'ArrowDown', 'Home', 'End']],
  ['Close or open a folder', ['←', '→']],
  ['Select a range', ['Shift+ArrowUp', 'Shift+ArrowDown']],
  ['Select all', ['Mod+A']],
  ['Open', ['Enter']],
  ['Show the row’s menu', ['Shift+F10']],
  ['Rename', ['F2']],
  ['Rename all assets of a selection', ['Shift+F2']],
  ['Group assets', ['Mod+G']],
  ['Duplicate', ['Mod+D']],
  ['Delete, or discard a change', ['Delete']],
  ['Fix the selected problems', ['Mod+.']],
  ['Ignore the selected problems', ['Mod+I']],
  ['Go up a folder, in a grid or a size map', ['Backspace']],
  ['Move a pack’s entry', ['Alt+ArrowUp', 'Alt+ArrowDown']],
  ['Add an unpacked file to the pack', ['Insert']],
  ['Tick or untick', ['Space']],
];

/** The part of `Save (3)` or `Undo: Rename` that changes. */
const DETAIL = /( \(|:|…).*/;

export async function showShortcuts(): Promise<void> {
  const offered = offeredCommands()
    .flatMap(({ label, shortcuts }): Line[] =>
      shortcuts?.length ? [[label.replace(DETAIL, ''), shortcuts]] : [],
    )
    .sort(([a], [b]) => a.localeCompare(b));
  await showDialog((close) => (
    <Dialog title="Keyboard shortcuts" size="wide" onClose={close}>
      <div className="shortcuts" role="group" aria-label="Shortcuts" tabIndex={0}>
        <Lines title="Commands" lines={offered} />
        <Lines title="In a tree or list" lines={IN_LISTS} />
      </div>
    </Dialog>
  ));
}

function Lines({ title, lines }: { title: string; lines: readonly Line[] }) {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <dl>
        {lines.map(([action, shortcuts]) => (
          <div key={action} className="row">
            <dt className="grow">{action}</dt>
            <dd className="row">
              {shortcuts.map((shortcut) => (
                <kbd key={shortcut}>{shortcutLabel(shortcut)}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
