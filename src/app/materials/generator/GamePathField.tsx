import { useState } from 'react';
import type { Prefix } from '../../../core/context/project';
import { joinPath, nameOf } from '../../../core/files/path';
import { tidyPrefix } from '../../../core/materials/game-paths/game-path';
import { prefixOfNeighbours } from '../../../core/materials/game-paths/neighbours';
import { gamePathUnder } from '../../../core/materials/game-paths/prefixes';
import { useCommands } from '../../session/commands';
import { setGamePath } from '../../session/prefixes';
import { useProjectQuery } from '../../session/queries';
import { useProject } from '../../session/store';
import { Button } from '../../ui/Button';
import { ask } from '../../ui/prompts';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { TextField } from '../../ui/TextField';

/** Edits the prefix that covers `folder`, and says where it comes from. */
export function GamePathField({ folder, prefix }: { folder: string; prefix: Prefix }) {
  const project = useProject();
  const [typed, setTyped] = useState('');
  const given = project.prefixes?.find((one) => one.folder === prefix.folder);
  const value = given?.gamePath ?? prefix.gamePath;
  const { data: offer } = useProjectQuery(['neighbours', folder, prefix], (current) =>
    prefixOfNeighbours(current, folder, prefix).then((found) => found ?? null),
  );
  const label = `Game path of ${prefix.folder || project.name}`;
  const example = gamePathUnder(prefix, joinPath(folder, '…'));
  const reset = () => setGamePath(prefix.folder, undefined);
  useCommands([
    { label: 'Set the game path…', run: () => askGamePath(label, prefix.folder, value) },
    { label: 'Reset the game path', isDisabled: !given, run: reset },
  ]);

  return (
    <div className="game-path">
      <TextField
        label={label}
        // A backslash that was just typed is not yet part of the prefix, and must stay in the field.
        value={given && tidyPrefix(typed) === value ? typed : value}
        placeholder={prefix.gamePath}
        onInput={(text) => {
          setTyped(text);
          setGamePath(prefix.folder, text);
        }}
      />
      <div className="origin">
        {(offer ?? prefix.source === 'assumed') && <SeverityIcon severity="warning" />}
        <p>
          {originOf(prefix)}{' '}
          {given && (
            <Button variant="link" onPress={reset}>
              Reset
            </Button>
          )}{' '}
          {offer && (
            <>
              Materials here use another:{' '}
              <Button variant="link" onPress={() => setGamePath(offer.folder, offer.gamePath)}>
                Use {offer.gamePath}
              </Button>
            </>
          )}
        </p>
      </div>
      <p className="ellipsis muted" title={example}>
        The set’s paths read <code>{example}</code>
      </p>
    </div>
  );
}

async function askGamePath(label: string, folder: string, initial: string): Promise<void> {
  const questions = [{ label, initial, optional: true }];
  const answers = await ask({ title: 'Set the game path', action: 'Set', questions });
  if (answers) setGamePath(folder, answers[0] ?? '');
}

function originOf({ source, file = '' }: Prefix): string {
  return {
    given: 'Set by you.',
    file: `From ${nameOf(file)}.`,
    'work-drive': 'Empty, so this folder counts as a work drive such as P:\\.',
    assumed: 'Assumed from the folder’s name. Type the real one if it differs.',
  }[source];
}
