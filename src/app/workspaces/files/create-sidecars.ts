import { Tags } from 'lucide-react';
import { listIdentities } from '../../../core/assets/sidecars/catalogue';
import { createSidecars } from '../../../core/assets/sidecars/edit';
import { ENGINES } from '../../../core/assets/sidecars/sidecar';
import { count } from '../../../core/base/wording';
import { isPackable } from '../../../core/project/pack-folder';
import { folderQuestion } from '../../parts/questions';
import { edit } from '../../session/edit';
import { session } from '../../session/store';
import type { Command } from '../../ui/command';
import { notify } from '../../ui/notices';
import { ask } from '../../ui/prompts';

export const createSidecarsCommand: Command = {
  label: 'Create missing sidecars…',
  icon: Tags,
  async run() {
    const [known] = await listIdentities(session().project);
    const engineQuestion = {
      label: 'Engine',
      choices: ENGINES,
      initial: known?.sidecar.engine ?? ENGINES[0],
    };
    const [folder = '', answer] =
      (await ask({
        title: 'Create missing sidecars',
        action: 'Create',
        hint: 'Each file that has no .meta beside it gets one, with a new UUID.',
        questions: [await folderQuestion(''), engineQuestion],
      })) ?? [];
    const engine = ENGINES.find((name) => name === answer);
    if (!engine) return;
    await edit('Create sidecars', async (project) => {
      const { files } = await project.index.walk(folder === '.' ? '' : folder);
      const writes = await createSidecars(project, files.filter(isPackable), engine);
      notify(`Created ${count(writes.length, 'sidecar')}.`);
      return writes;
    });
  },
};
