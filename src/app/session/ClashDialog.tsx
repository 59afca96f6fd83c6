import { useState } from 'react';
import { count, formatSize } from '../../core/base/wording';
import { isFile } from '../../core/files/content';
import { Button } from '../ui/Button';
import { Dialog, showDialog } from '../ui/Dialog';
import { PathEnd } from '../ui/PathEnd';
import { Segmented } from '../ui/Segmented';
import { ContentDiff } from './ChangeDiff';
import type { Choice, Clash } from './clashes';

type Choices = ReadonlyMap<Clash, Choice>;

/** What to do with each file that another program changed. Undefined if cancelled. */
export function askAboutClashes(clashes: readonly Clash[]): Promise<Choices | undefined> {
  return showDialog<Choices>((close) => <ClashDialog clashes={clashes} close={close} />);
}

function ClashDialog({
  clashes,
  close,
}: {
  clashes: readonly Clash[];
  close: (choices?: Choices) => void;
}) {
  const [choices, setChoices] = useState<Choices>(
    () =>
      new Map(
        clashes.flatMap((clash) =>
          clash.choices.length === 1 ? clash.choices.map((only) => [clash, only] as const) : [],
        ),
      ),
  );
  return (
    <Dialog
      title={`${count(clashes.length, 'file')} changed on disk`}
      size="wide"
      onClose={close}
      actions={
        <Button
          variant="primary"
          isDisabled={choices.size < clashes.length}
          onPress={() => close(choices)}
        >
          Save
        </Button>
      }
    >
      <p>
        Another program changed these too, and nothing has been saved yet. Red lines are theirs;
        green lines are yours.
      </p>
      {clashes.map((clash) => (
        <section key={clash.path} className="card" aria-label={clash.path}>
          <header className="toolbar">
            <strong className="grow">
              <PathEnd>{clash.path + (clash.arrival ? ` → ${clash.arrival.path}` : '')}</PathEnd>
            </strong>
            {clash.choices.length > 1 && (
              <Segmented
                label={`Version of ${clash.path}`}
                options={clash.choices.map((id) => ({ id, label: labelOf(id, clash) }))}
                value={choices.get(clash)}
                onChange={(choice) => setChoices(new Map(choices).set(clash, choice))}
              />
            )}
          </header>
          <p className="note">{explainClash(clash)}</p>
          {clash.arrival && choices.get(clash) === 'theirs' && (
            <p className="banner warning">
              Paths that were rewritten for the move will still name {clash.arrival.path}.
            </p>
          )}
          <Difference clash={clash} />
        </section>
      ))}
    </Dialog>
  );
}

/** Shows all that Keep mine would do away with. */
function Difference({ clash: { path, theirs, edit, arrival, choices } }: { clash: Clash }) {
  if (!choices.includes('mine') || theirs.kind !== 'stored') return null;
  return (
    <ContentDiff
      path={path}
      before={theirs}
      after={(arrival ?? edit).after}
      otherwise={`Theirs is ${formatSize(theirs.size)}, saved ${new Date(theirs.modified).toLocaleString()}. It cannot be shown as text.`}
    />
  );
}

function labelOf(choice: Choice, { arrival, edit }: Clash): string {
  if (choice === 'move-theirs') return 'Move theirs';
  if (choice === 'theirs') return arrival ? 'Do not move' : 'Take theirs';
  return !arrival && edit.after.kind === 'absent' ? 'Delete it' : 'Keep mine';
}

function explainClash({ theirs, edit, arrival, lostSource }: Clash): string {
  if (lostSource !== undefined)
    return `This was to come from ${lostSource}, which they moved or deleted. Saving leaves it out.`;
  if (theirs.kind === 'folder')
    return 'They made a folder here. Saving leaves it, and drops your change.';
  if (arrival?.after.kind === 'bytes')
    return 'You moved and edited this file, and they edited it too. Keep mine drops their edit, and the other two drop yours.';
  if (arrival) return 'You moved this file, and they edited it. Their edit is kept either way.';
  if (theirs.kind === 'absent')
    return 'You changed this file, and they moved or deleted it. Keep mine makes it again.';
  if (edit.after.kind === 'absent') return 'You deleted this file, and they edited it.';
  return isFile(edit.before)
    ? 'You both changed this file. Keep mine drops their edit.'
    : 'You both put a file here. Keep mine replaces theirs.';
}
