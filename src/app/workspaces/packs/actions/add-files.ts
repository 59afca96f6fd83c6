import { ProblemError } from '../../../../core/base/problem';
import { count } from '../../../../core/base/wording';
import type { Project } from '../../../../core/context/project';
import type { Write } from '../../../../core/files/changes';
import { describeFolder, folderOf } from '../../../../core/files/path';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { type AddChoices, type Addition, planAddition } from '../../../../core/project/add-files';
import { projectAfter } from '../../../../core/project/moves/rewrite';
import { notify, notifyProblem } from '../../../ui/notices';
import { linkRowId } from '../tree/link-rows';
import { sectionRowId } from '../tree/row';
import { showAssets, showResult } from '../view-state';
import { changePack } from './change-pack';

/** What the app asks for wherever it turns files into entries. */
export const USUAL_CHOICES = { ids: 'path', whole: true } as const satisfies AddChoices;

export interface FileChoices extends AddChoices {
  /** They bring dropped files into the project, as part of the same edit. */
  readonly copies?: readonly Write[];
}

export async function previewAddition(
  project: Project,
  resolved: ResolvedPack,
  files: readonly string[],
  { copies = [], ...choices }: FileChoices,
): Promise<Addition> {
  const withCopies = copies.length > 0 ? await projectAfter(project, copies) : project;
  return planAddition(withCopies, resolved, files, { ...USUAL_CHOICES, ...choices });
}

export async function addFiles(
  path: string,
  files: readonly string[],
  choices: FileChoices,
): Promise<boolean> {
  const { copies = [] } = choices;
  let added: Addition | undefined;
  const done = await changePack(
    `Add ${count(files.length, 'file')}`,
    path,
    async (resolved, project) => {
      added = await previewAddition(project, resolved, files, choices);
      const [refusal] = added.assets.length + added.includes.length === 0 ? added.problems : [];
      if (refusal) throw ProblemError.from(refusal);
      return [...copies, added.write];
    },
  );
  if (!done || !added) return false;
  added.problems.forEach(notifyProblem);
  if (copies.length > 0)
    notify(`Copied ${count(copies.length, 'file')} to ${describeFolder(folderOf(path))}.`);
  showResult(
    path,
    added.includes.map(({ text }) => linkRowId('includes', text)),
    [sectionRowId('includes')],
  );
  showAssets(
    path,
    added.assets.map(({ id }) => id),
  );
  return true;
}
