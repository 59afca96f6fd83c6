import { folderOf, joinPath, nameOf, resolvePath } from '../../../core/files/path';
import { emptySet } from '../../../core/materials/generate/texture-sets';
import { setTicked, useChoices } from '../../parts/materials/choices';
import { ask } from '../../ui/prompts';

/** Asks for the name of a set that has no images yet, then lists, ticks and selects it. */
export async function addSet(folder: string): Promise<void> {
  const check = (answer: string) => {
    if (/[<>:"|?*]/.test(answer)) return 'A name cannot hold any of < > : " | ? *';
    return pathOf(answer) ? undefined : 'Give a name inside the project.';
  };
  const answers = await ask({
    title: 'Add a set by name',
    action: 'Add',
    hint: 'Its material gets neutral defaults. To name its textures before they exist, untick Ensure files exist.',
    questions: [{ label: 'Folder and name', initial: joinPath(folder, 'new_set'), check }],
  });
  const path = pathOf(answers?.[0] ?? '');
  if (!path) return;
  const set = emptySet(folderOf(path), nameOf(path));
  useChoices.setState(({ named }) => ({
    named: [...named.filter(({ id }) => id !== set.id), set],
    selection: [set.id],
  }));
  setTicked([set.id], true);
}

function pathOf(answer: string): string | undefined {
  return resolvePath('', answer.trim().replace(/\.rvmat$/i, ''));
}
