import { editSettings } from '../../../core/context/edit-settings';
import { SETTINGS_FILE } from '../../../core/context/settings';
import { edit } from '../../session/edit';
import { useProject } from '../../session/store';
import { Button } from '../../ui/Button';
import { ask } from '../../ui/prompts';
import { folderQuestion } from '../actions/add-commands';

/** Where the web root came from, and the way to choose another. */
export function WebRootSource() {
  const { webRoot } = useProject().settings;
  return (
    <p className="muted">
      {webRoot === undefined ? 'Found from the files that are named.' : `Set in ${SETTINGS_FILE}.`}{' '}
      <Button
        variant="link"
        aria-label="Change the web root"
        onPress={() => void askForWebRoot(webRoot)}
      >
        Change…
      </Button>
    </p>
  );
}

async function askForWebRoot(current = ''): Promise<void> {
  const [answer] =
    (await ask({
      title: 'Web root',
      action: 'Set',
      hint: 'The folder that the game is served from. Leave it empty to have it found.',
      questions: [{ ...(await folderQuestion(current)), optional: true }],
    })) ?? [];
  if (answer !== undefined && answer !== current)
    await edit('Set the web root', (project) =>
      editSettings(project, { webRoot: answer || undefined }),
    );
}
