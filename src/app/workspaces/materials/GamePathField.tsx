import { RotateCcw } from 'lucide-react';
import { useState } from 'react';
import type { Root } from '../../../core/context/roots';
import { joinPath } from '../../../core/files/path';
import { tidyPrefix } from '../../../core/materials/game-paths/game-path';
import { gamePathUnder } from '../../../core/materials/game-paths/prefixes';
import { declareRoot } from '../../panels/problems/RootsDialog';
import { useCommands } from '../../session/commands';
import { setGamePath } from '../../session/prefixes';
import { useProject } from '../../session/store';
import { Button } from '../../ui/Button';
import { CommandIconButton } from '../../ui/Menu';
import { ask } from '../../ui/prompts';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { TextField } from '../../ui/TextField';

/** Edits the prefix that covers `folder`, and says where it comes from. */
export function GamePathField({ folder, prefix }: { folder: string; prefix: Root }) {
  const project = useProject();
  const [typed, setTyped] = useState('');
  const given = project.prefixes?.find((one) => one.folder === prefix.folder);
  const value = given?.value ?? prefix.value;
  const label = `Game path of ${prefix.folder || project.name}`;
  const example = gamePathUnder(prefix, joinPath(folder, '…'));
  const origin = originOf(prefix);
  const reset = {
    label: 'Reset the game path',
    icon: RotateCcw,
    isDisabled: !given,
    run: () => setGamePath(prefix.folder, undefined),
  };
  useCommands([
    { label: 'Set the game path…', run: () => askGamePath(label, prefix.folder, value) },
    reset,
  ]);

  return (
    <>
      <div className="row grow game-path" title={label}>
        <span className="muted" aria-hidden>
          Game path
        </span>
        <TextField
          className="grow"
          label={label}
          hideLabel
          // A backslash that was just typed is not yet part of the prefix, and must stay in the field.
          value={given && tidyPrefix(typed) === value ? typed : value}
          placeholder={prefix.value}
          onInput={(text) => {
            setTyped(text);
            setGamePath(prefix.folder, text);
          }}
        />
        {given && <CommandIconButton command={reset} />}
        {prefix.standing === 'inferred' && (
          <Button onPress={() => void declareRoot(prefix)}>Declare it</Button>
        )}
      </div>
      <div className="row origin muted">
        {prefix.standing === 'assumed' && <SeverityIcon severity="warning" />}
        <span className="grow ellipsis" title={origin}>
          {origin}
        </span>
        {folder !== prefix.folder && (
          <span className="ellipsis example" title={example}>
            This set is in <code>{example}</code>
          </span>
        )}
      </div>
    </>
  );
}

async function askGamePath(label: string, folder: string, initial: string): Promise<void> {
  const questions = [{ label, initial, optional: true }];
  const [typed] = await ask({ title: 'Set the game path', action: 'Set', questions });
  if (typed !== undefined) setGamePath(folder, typed);
}

function originOf({ standing, value, evidence }: Root): string {
  if (value === '') return 'Empty, so this folder counts as a work drive such as P:\\.';
  if (standing === 'assumed') return `Assumed ${evidence}. Type the real one if it differs.`;
  return standing === 'inferred'
    ? `Inferred ${evidence}.`
    : `${evidence.charAt(0).toUpperCase()}${evidence.slice(1)}.`;
}
