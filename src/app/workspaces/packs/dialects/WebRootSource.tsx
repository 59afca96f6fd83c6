import { editSettings } from '../../../../core/context/edit-settings';
import type { Root } from '../../../../core/context/roots';
import { declareRoots } from '../../../../core/project/declare-roots';
import { folderQuestion } from '../../../parts/questions';
import { edit } from '../../../session/edit';
import { Button } from '../../../ui/Button';
import { ask } from '../../../ui/prompts';

const STANDINGS = { declared: 'Declared', inferred: 'Inferred', assumed: 'Assumed' };

/** Where the web root came from, and the way to choose another. */
export function WebRootSource({ root }: { root: Root }) {
  return (
    <p className="muted">
      {`${STANDINGS[root.standing]}: ${root.evidence}. `}
      <Button
        variant="link"
        aria-label="Change the web root"
        onPress={() => void askForWebRoot(root)}
      >
        Change…
      </Button>
    </p>
  );
}

async function askForWebRoot({ manifest = '', folder, standing }: Root): Promise<void> {
  const current = standing === 'declared' ? folder || '.' : '';
  const [answer] =
    (await ask({
      title: 'Web root',
      action: 'Set',
      hint: 'The folder that this manifest’s URLs run from. Leave it empty to have it found.',
      questions: [{ ...(await folderQuestion(current)), optional: true }],
    })) ?? [];
  if (answer === undefined || answer === current) return;
  await edit('Set the web root', (project) => {
    if (answer !== '') return declareRoots(project, [{ manifest, folder: answer, value: '' }]);
    const { [manifest]: own, ...webRoots } = project.settings.webRoots ?? {};
    return editSettings(project, own === undefined ? { webRoot: undefined } : { webRoots });
  });
}
