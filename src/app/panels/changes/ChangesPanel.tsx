import { CircleCheck, ExternalLink, Undo2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { count } from '../../../core/base/wording';
import { isFile } from '../../../core/files/content';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { ChangeDiff, kindOfChange } from '../../session/ChangeDiff';
import { discard } from '../../session/edit';
import { openFile } from '../../session/navigation';
import { useSession } from '../../session/store';
import { Empty } from '../../ui/Empty';
import { ErrorBoundary } from '../../ui/Loaded';
import { CommandButton } from '../../ui/Menu';
import { Panes } from '../../ui/Panes';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';

const discardCommand = (paths: readonly string[]) => ({
  label: paths.length > 1 ? `Discard ${count(paths.length, 'change')}` : 'Discard',
  icon: Undo2,
  shortcuts: ['Delete'],
  run: () => discard(paths),
});

/** What a save would write, file by file. */
export function ChangesPanel() {
  const unsaved = useSession((state) => state.unsaved);
  const nodes = useMemo(
    () => unsaved.map((change) => ({ id: change.path, name: change.path, change })),
    [unsaved],
  );
  const [selection, setSelection] = useState<string[]>([]);
  const shown = unsaved.find(({ path }) => path === selection.at(-1)) ?? unsaved[0];
  if (!shown) return <Empty icon={CircleCheck}>There are no unsaved changes.</Empty>;

  const selected = selection.includes(shown.path) ? selection : [shown.path];
  const list = (
    <Tree
      label="Unsaved changes"
      nodes={nodes}
      selection={selected}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      commands={(chosen) => [discardCommand(chosen.map(({ id }) => id))]}
      renderRow={({ id, change }) => (
        <>
          <Thumbnail path={id} size={16} />
          <PathEnd className="grow">{id}</PathEnd>
          <span className="muted">{kindOfChange(change)}</span>
        </>
      )}
    />
  );
  return (
    <Panes list={list} listWidth={360}>
      <div className="toolbar">
        <span className="grow row">
          {shown.source && <PathEnd className="muted">{`${shown.source.path} → `}</PathEnd>}
          <strong className="row">
            <PathEnd>{shown.path}</PathEnd>
          </strong>
        </span>
        {isFile(shown.after) && (
          <CommandButton
            variant="quiet"
            command={{
              label: 'Open',
              icon: ExternalLink,
              run: () => openFile({ file: shown.path }),
            }}
          />
        )}
        <CommandButton variant="quiet" command={discardCommand(selected)} />
      </div>
      <ErrorBoundary key={shown.path}>
        <ChangeDiff transition={shown} />
      </ErrorBoundary>
    </Panes>
  );
}
