import { FolderInput, PackagePlus } from 'lucide-react';
import { ProblemError } from '../../../../core/base/problem';
import { count } from '../../../../core/base/wording';
import { extensionOf, resolvePath } from '../../../../core/files/path';
import { writeText } from '../../../../core/files/text-file';
import { defaultPackPath, packFolder } from '../../../../core/project/pack-folder';
import { dialectLabelled, formatQuestion } from '../../../parts/packs/formats';
import { folderQuestion } from '../../../parts/questions';
import { edit } from '../../../session/edit';
import { openIn } from '../../../session/navigation';
import { session } from '../../../session/store';
import type { Command } from '../../../ui/command';
import { notify, notifyProblem } from '../../../ui/notices';
import { ask } from '../../../ui/prompts';

export const newPackCommand = {
  label: 'New pack…',
  icon: PackagePlus,
  run: newPack,
} satisfies Command;
export const packFromFolderCommand = {
  label: 'Pack from a folder…',
  icon: FolderInput,
  run: packFromFolder,
} satisfies Command;

async function newPack(): Promise<void> {
  const check = (name: string) =>
    resolvePath('', name) ? undefined : 'The pack must be inside the project.';
  const question = { label: 'Name', placeholder: 'game, or ui/menus', check };
  const [name, format] = await ask({
    title: 'New pack',
    action: 'Create',
    questions: [question, formatQuestion],
  });
  const dialect = dialectLabelled(format);
  if (name === undefined || !dialect) return;
  const stem = name.replace(/\.pack$/i, '');
  const path =
    resolvePath('', dialect.extensions[0] === extensionOf(name) ? name : dialect.fileName(stem)) ??
    '';
  const done = await edit(`Create ${path}`, async ({ index }) => {
    if (await index.find(path)) throw new ProblemError('exists', `"${path}" exists already.`);
    return [writeText(path, dialect.emptyText)];
  });
  if (done) openIn('packs', path);
}

async function packFromFolder(): Promise<void> {
  const hint =
    'Each file becomes an asset. If the folder has its pack already, that pack gains the new files.';
  const [answer, format] = await ask({
    title: 'Pack from a folder',
    action: 'Create',
    hint,
    questions: [await folderQuestion(''), formatQuestion],
  });
  if (answer === undefined) return;
  const folder = answer === '.' ? '' : answer;
  const dialect = dialectLabelled(format);
  let path = defaultPackPath(session().project, folder, dialect);
  const done = await edit(`Make a pack from ${answer}`, async (project) => {
    const made = await packFolder(project, folder, path, dialect);
    path = made.path;
    made.problems.forEach(notifyProblem);
    notify(`Listed ${count(made.added.length, 'new file')} in ${path}.`);
    return made.changes;
  });
  if (done) openIn('packs', path);
}
