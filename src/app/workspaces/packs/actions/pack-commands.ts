// Makes, renames, copies and deletes whole packs.
import { Copy, FileArchive, FolderInput, PackagePlus, Trash2 } from 'lucide-react';
import { ProblemError } from '../../../../core/base/problem';
import { count } from '../../../../core/base/wording';
import { nameFault } from '../../../../core/files/names';
import { freePath, planCopy } from '../../../../core/files/operations';
import {
  extensionOf,
  folderOf,
  joinPath,
  nameOf,
  relativePath,
  resolvePath,
} from '../../../../core/files/path';
import { writeText } from '../../../../core/files/text-file';
import type { Dialect } from '../../../../core/packs/dialect';
import { packfile } from '../../../../core/packs/dialects/packfile';
import { editPack, linkStep } from '../../../../core/packs/operations/edit-pack';
import { emptyPack } from '../../../../core/packs/pack';
import { defaultPackPath, packFolder } from '../../../../core/project/pack-folder';
import { dialectLabelled, formatQuestion } from '../../../parts/packs/formats';
import { folderQuestion } from '../../../parts/questions';
import { deleteAfterReview, moveAfterReview } from '../../../parts/references/file-edits';
import { edit, type Plan } from '../../../session/edit';
import { openIn } from '../../../session/navigation';
import { session } from '../../../session/store';
import type { Command } from '../../../ui/command';
import { requestFocus } from '../../../ui/focus';
import { notify, notifyProblem } from '../../../ui/notices';
import { ask } from '../../../ui/prompts';
import { USUAL_CHOICES } from './add-files';

export const newPackCommand = {
  label: 'New pack…',
  icon: PackagePlus,
  run: () => newPack(),
} satisfies Command;
export const packFromFolderCommand = {
  label: 'Pack from a folder…',
  icon: FolderInput,
  run: packFromFolder,
} satisfies Command;

export function packCommands(path: string): Command[] {
  return [
    { label: 'New pack that includes this…', icon: PackagePlus, run: () => newPack(path) },
    { label: 'Duplicate', icon: Copy, shortcuts: ['Mod+D'], run: () => duplicatePack(path) },
    {
      label: 'Export…',
      icon: FileArchive,
      run: async () => (await import('../../../panels/export/ExportDialog')).showExportDialog(),
    },
    {
      label: 'Delete',
      icon: Trash2,
      shortcuts: ['Delete', 'Mod+Backspace'],
      run: () => deleteAfterReview([path]),
    },
  ];
}

/** A name without an extension keeps the pack's ending, which is what makes the file a pack. */
export async function renamePack(path: string, typed: string): Promise<boolean> {
  const name = typed.includes('.') ? typed : nameOf(path).replace(/^[^.]*/, () => typed);
  const fault = nameFault(name);
  if (fault) throw new ProblemError('syntax', fault);
  await moveAfterReview(`Rename ${nameOf(path)} to ${name}`, 'Rename', [
    { from: path, to: joinPath(folderOf(path), name) },
  ]);
  return true;
}

async function createAndOpen(label: string, path: string, plan: Plan): Promise<boolean> {
  const done = await edit(label, plan);
  if (!done) return false;
  openIn('packs', path);
  requestFocus('pack');
  return true;
}

async function duplicatePack(from: string): Promise<void> {
  const path = await freePath(session().project.index, from);
  await createAndOpen(`Duplicate ${nameOf(from)}`, path, (project) =>
    planCopy(project, from, path),
  );
}

/** A pack that includes `base` is a Packfile, and starts beside it. */
async function newPack(base?: string): Promise<void> {
  const folder = folderOf(base ?? '');
  const check = (name: string) =>
    resolvePath(folder, name) ? undefined : 'The pack must be inside the project.';
  await ask({
    title: base === undefined ? 'New pack' : `New pack that includes ${nameOf(base)}`,
    action: 'Create',
    questions: [
      { label: 'Name', placeholder: 'game, or ui/menus', check },
      ...(base === undefined ? [formatQuestion] : []),
    ],
    submit([name = '', format]) {
      const dialect = dialectLabelled(format) ?? packfile;
      const path = resolvePath(folder, fileNameFor(name, dialect)) ?? '';
      return createAndOpen(`Create ${path}`, path, async (project) => {
        if (await project.index.find(path))
          throw new ProblemError('exists', `"${path}" exists already.`);
        if (base === undefined) return [writeText(path, dialect.emptyText)];
        const from = project.settings.newPathsFrom === 'root' ? '' : folderOf(path);
        const including = linkStep({ kind: 'include', paths: [relativePath(from, base)] });
        return [
          {
            ...editPack(await emptyPack(project, path, dialect, []), including),
            madeFrom: undefined,
          },
        ];
      });
    },
  });
}

function fileNameFor(name: string, dialect: Dialect): string {
  return dialect.extensions[0] === extensionOf(name)
    ? name
    : dialect.fileName(name.replace(/\.pack$/i, ''));
}

async function packFromFolder(): Promise<void> {
  await ask({
    title: 'Pack from a folder',
    action: 'Create',
    hint: 'Each file becomes an asset. If the folder has its pack already, that pack gains the new files.',
    questions: [await folderQuestion(''), formatQuestion],
    async submit([answer = '', format]) {
      const [folder, dialect] = [answer === '.' ? '' : answer, dialectLabelled(format)];
      const wanted = defaultPackPath(session().project, folder, dialect);
      const path = (await session().project.index.findFile(wanted)) ?? wanted;
      return createAndOpen(`Make a pack from ${answer}`, path, async (project) => {
        const made = await packFolder(project, folder, path, dialect, USUAL_CHOICES);
        made.problems.forEach(notifyProblem);
        notify(`Listed ${count(made.added.length, 'new file')} in ${path}.`);
        return made.changes;
      });
    },
  });
}
