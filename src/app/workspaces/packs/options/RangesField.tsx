import { Plus, Trash2 } from 'lucide-react';
import { valueAt } from '../../../../core/formats/json/change';
import { isMap, type KeyPath, type Value } from '../../../../core/formats/json/value';
import { numberIn } from '../../../../core/packs/loader-effects';
import { Button, IconButton } from '../../../ui/Button';
import { notify } from '../../../ui/notices';
import { TextField } from '../../../ui/TextField';
import { asWritten, OptionNumber } from './OptionNumber';

const NEW_LENGTH_MS = 250;

interface Props {
  readonly label: string;
  readonly value: Value | undefined;
  readonly isDisabled: boolean;
  /** The path runs from the map of ranges. */
  readonly set: (path: KeyPath, value: Value | undefined) => Promise<boolean>;
  readonly rename: (from: string, to: string) => Promise<boolean>;
}

/** Named stretches of a sound. A new one starts where the last ends. */
export function RangesField({ label, value = new Map(), isDisabled, set, rename }: Props) {
  if (!isMap(value))
    return <TextField className="wide" label={label} value={asWritten(value)} isDisabled />;
  const ranges = value;

  function add() {
    let number = ranges.size + 1;
    while (ranges.has(`sprite${number}`)) number++;
    const ends = [...ranges.values()].map((range) =>
      [0, 1].reduce((end, at) => end + (numberIn(valueAt(range, [at])) ?? 0), 0),
    );
    return set(
      [`sprite${number}`],
      [Math.max(0, ...ends), NEW_LENGTH_MS].map((ms) => ({ raw: String(ms) })),
    );
  }

  function renameTo(name: string, next: string) {
    const isTaken = ranges.has(next);
    if (isTaken) notify(`There is a sprite called "${next}" already.`, 'warning');
    return next !== '' && !isTaken && rename(name, next);
  }

  return (
    <div className="wide sound-ranges" role="group" aria-label={label}>
      {ranges.size > 0 && (
        <div className="field-label" aria-hidden>
          <span>Sprite</span>
          <span>Start, ms</span>
          <span>Length, ms</span>
        </div>
      )}
      {[...ranges].map(([name, range], row) => (
        <div key={row}>
          <TextField
            label={`Name of ${name}`}
            hideLabel
            value={name}
            isDisabled={isDisabled}
            onCommit={(next) => renameTo(name, next)}
          />
          {['Start', 'Length'].map((part, at) => (
            <OptionNumber
              key={part}
              label={`${part} of ${name}`}
              hideLabel
              rules={{ min: 0 }}
              value={valueAt(range, [at])}
              isDisabled={isDisabled}
              set={(ms) => set([name, at], ms ?? { raw: '0' })}
            />
          ))}
          <IconButton
            icon={Trash2}
            label={`Remove ${name}`}
            isDisabled={isDisabled}
            onPress={() => void set([name], undefined)}
          />
        </div>
      ))}
      <Button variant="quiet" icon={Plus} isDisabled={isDisabled} onPress={() => void add()}>
        Add a sprite
      </Button>
    </div>
  );
}
