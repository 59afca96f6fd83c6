import { CircleCheck, ExternalLink, Undo2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Thumbnail } from '../previews/Thumbnail';
import { ChangeDiff, describeChange } from '../session/ChangeDiff';
import { discard } from '../session/edit';
import { openFile } from '../session/navigation';
import { useSession } from '../session/store';
import { Empty } from '../ui/Empty';
import { Guarded } from '../ui/Loaded';
import { CommandButton } from '../ui/Menu';
import { Panes } from '../ui/Panes';
import { PathEnd } from '../ui/PathEnd';
import { Tree } from '../ui/tree/Tree';

const discardCommand = (paths: readonly string[]) => ({
  label: 'Discard',
  icon: Undo2,
  shortcuts: ['Delete'],
  run: () => discard(paths),
});

/** What a save would write, file by file. */
export function ChangesPanel() {
  const pending = useSession((state) => state.pending);
  const nodes = useMemo(
    () => pending.map((transition) => ({ id: transition.path, name: transition.path, transition })),
    [pending],
  );
  const [selection, setSelection] = useState<string[]>([]);
  const shown = pending.find(({ path }) => path === selection.at(-1)) ?? pending[0];
  if (!shown) return <Empty icon={CircleCheck}>There are no unsaved changes.</Empty>;

  const list = (
    <Tree
      label="Unsaved changes"
      nodes={nodes}
      selection={selection.includes(shown.path) ? selection : [shown.path]}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      commands={(chosen) => [discardCommand(chosen.map(({ id }) => id))]}
      renderRow={({ id, transition }) => (
        <>
          <Thumbnail path={id} size={16} />
          <PathEnd className="grow">{id}</PathEnd>
          <span className="muted">
            {transition.after.kind === 'stored' ? 'New place' : describeChange(transition)}
          </span>
        </>
      )}
    />
  );
  const isFile = shown.after.kind === 'bytes' || shown.after.kind === 'stored';
  return (
    <Panes list={list} listWidth={360}>
      <div className="toolbar">
        <strong className="grow ellipsis">{shown.path}</strong>
        {isFile && (
          <CommandButton
            variant="quiet"
            command={{
              label: 'Open',
              icon: ExternalLink,
              run: () => openFile({ file: shown.path }),
            }}
          />
        )}
        <CommandButton variant="quiet" command={discardCommand([shown.path])} />
      </div>
      <Guarded key={shown.path}>
        <ChangeDiff transition={shown} />
      </Guarded>
    </Panes>
  );
}
