import { useState } from 'react';
import { count } from '../../core/base/wording';
import { Button } from '../ui/Button';
import { Dialog, showDialog } from '../ui/Dialog';
import { Segmented } from '../ui/Segmented';
import { ChangeDiff } from './ChangeDiff';
import { session } from './store';

type Choice = 'mine' | 'theirs';
type Choices = ReadonlyMap<string, Choice>;

const OPTIONS = [
  { id: 'mine', label: 'Keep mine' },
  { id: 'theirs', label: 'Take theirs' },
] as const;

/** Which version to keep of each file that another program changed. Undefined if cancelled. */
export function askAboutClashes(paths: readonly string[]): Promise<Choices | undefined> {
  return showDialog<Choices>((close) => <ClashDialog paths={paths} close={close} />);
}

function ClashDialog({
  paths,
  close,
}: {
  paths: readonly string[];
  close: (choices?: Choices) => void;
}) {
  const [choices, setChoices] = useState<Choices>(new Map());
  const clashes = session().pending.filter(({ path }) => paths.includes(path));
  return (
    <Dialog
      title={`${count(paths.length, 'file')} changed on disk`}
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
        Another program changed what you edited, and nothing has been saved yet. Red lines are on
        disk; green lines are yours.
      </p>
      {clashes.map((transition) => (
        <section key={transition.path} className="card">
          <header className="toolbar">
            <strong className="grow ellipsis">{transition.path}</strong>
            <Segmented
              label={`Version of ${transition.path}`}
              options={OPTIONS}
              value={choices.get(transition.path)}
              onChange={(choice) => setChoices(new Map(choices).set(transition.path, choice))}
            />
          </header>
          <ChangeDiff transition={transition} againstDisk />
        </section>
      ))}
    </Dialog>
  );
}
