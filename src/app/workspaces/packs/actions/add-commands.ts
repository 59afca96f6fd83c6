import { ArrowRightLeft, FilePlus, FolderPlus, Hash, Link, PackagePlus } from 'lucide-react';
import { count } from '../../../../core/base/wording';
import { folderOf } from '../../../../core/files/path';
import { parseJson, valueOf } from '../../../../core/formats/json/parse';
import type { Value } from '../../../../core/formats/json/value';
import { findPacks } from '../../../../core/packs/pack';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { assetsForFiles } from '../../../../core/project/assets-for-files';
import { packFolder } from '../../../../core/project/pack-folder';
import { allFiles, folderQuestion } from '../../../parts/questions';
import { edit } from '../../../session/edit';
import { session } from '../../../session/store';
import type { Command } from '../../../ui/command';
import { notify, notifyProblem } from '../../../ui/notices';
import { ask, type Question } from '../../../ui/prompts';
import { addAndSelect } from './assets';
import { addNeeds, addRedirect, include } from './links';

/** What can be added to a pack. `prefix` starts new ids, and `owner` is offered for a dependency. */
export function addCommands(
  resolved: ResolvedPack,
  { prefix = '', owner }: { prefix?: string; owner?: string } = {},
) {
  const isDisabled = !resolved.root.dialect.editLinks;
  return {
    file: {
      label: 'Add a file…',
      icon: FilePlus,
      shortcuts: ['Alt+A'],
      run: () => askForFile(resolved, prefix),
    },
    folder: { label: 'Add a folder’s files…', icon: FolderPlus, run: () => askForFolder(resolved) },
    value: {
      label: 'Add a value…',
      icon: Hash,
      isDisabled: !resolved.root.dialect.rules.holdsValues,
      run: () => askForValue(resolved, prefix),
    },
    include: {
      label: 'Include a pack…',
      icon: PackagePlus,
      isDisabled,
      run: () => askForInclude(resolved),
    },
    dependency: {
      label: 'Add a dependency…',
      icon: Link,
      isDisabled,
      run: () => askForDependency(resolved, owner),
    },
    redirect: {
      label: 'Add a redirect…',
      icon: ArrowRightLeft,
      isDisabled,
      run: () => askForRedirect(resolved),
    },
  } satisfies Record<string, Command>;
}

function idQuestion({ root }: ResolvedPack, initial: string): Question {
  const check = (id: string) =>
    root.document.assets.some((asset) => asset.id === id)
      ? 'The pack has this id already.'
      : undefined;
  return { label: 'Id', initial, check };
}

async function askForFile(resolved: ResolvedPack, prefix: string): Promise<void> {
  const { listsFiles } = resolved.root.dialect.rules;
  const questions = [
    { label: 'File', suggestions: await allFiles() },
    {
      ...idQuestion(resolved, ''),
      optional: true,
      placeholder: prefix ? `${prefix}…` : 'From the file’s path',
    },
  ].slice(0, listsFiles ? 1 : 2);
  const [file, id] = await ask({ title: 'Add a file', action: 'Add', questions });
  if (file === undefined) return;
  await addAndSelect(`Add ${file}`, resolved.root.path, async (fresh, project) => {
    const assets = await assetsForFiles(
      project,
      fresh,
      [file],
      prefix ? folderOf(file) : undefined,
    );
    return listsFiles ? assets : assets.map((asset) => ({ ...asset, id: id || prefix + asset.id }));
  });
}

async function askForFolder({ root }: ResolvedPack): Promise<void> {
  const hint = 'Files that the pack names already are left as they are.';
  const [folder] = await ask({
    title: 'Add a folder’s files',
    action: 'Add',
    hint,
    questions: [await folderQuestion('')],
  });
  if (folder === undefined) return;
  await edit(`Add ${folder}`, async (project) => {
    const { changes, added, problems } = await packFolder(
      project,
      folder === '.' ? '' : folder,
      root.path,
    );
    problems.forEach(notifyProblem);
    notify(
      added.length > 0
        ? `Added ${count(added.length, 'file')}.`
        : 'The pack names every file there already.',
    );
    return changes;
  });
}

async function askForValue(resolved: ResolvedPack, prefix: string): Promise<void> {
  const questions = [
    idQuestion(resolved, prefix),
    { label: 'Value', placeholder: '16, true, some text, { "any": "JSON" }' },
  ];
  const [id, text = ''] = await ask({ title: 'Add a value', action: 'Add', questions });
  if (id !== undefined)
    await addAndSelect(`Add ${id}`, resolved.root.path, () => [{ id, value: valueFrom(text) }]);
}

/** JSON if it parses, else the text itself. */
export function valueFrom(text: string): Value {
  const { root, diagnostics } = parseJson(text);
  const isWhole = root?.length === text.trim().length;
  return root && isWhole && diagnostics.length === 0 ? valueOf(root, text) : text;
}

async function askForInclude({ root, packs }: ResolvedPack): Promise<void> {
  const suggestions = (await findPacks(session().project)).filter(
    (path) => !packs.some((pack) => pack.path === path),
  );
  const hint =
    'Its assets are inherited. This pack’s own assets, and later includes, override them.';
  const answers = await ask({
    title: 'Include a pack',
    action: 'Include',
    hint,
    questions: [{ label: 'Pack', suggestions }],
  });
  if (answers.length > 0) await include(root.path, answers);
}

async function idsAndFiles({ assets }: ResolvedPack): Promise<string[]> {
  return [...assets.keys(), ...(await allFiles())];
}

async function askForDependency(
  resolved: ResolvedPack,
  initial: string | undefined,
): Promise<void> {
  const suggestions = await idsAndFiles(resolved);
  const questions = [
    { label: 'Asset or file', initial, suggestions },
    { label: 'Needs', suggestions },
  ];
  const [owner, ...needs] = await ask({ title: 'Add a dependency', action: 'Add', questions });
  if (owner !== undefined) await addNeeds(resolved.root.path, owner, needs);
}

async function askForRedirect({ root }: ResolvedPack): Promise<void> {
  const suggestions = await allFiles();
  const questions = [
    { label: 'Wherever this file is named', suggestions },
    { label: 'Use this one', suggestions },
  ];
  const [from, to] = await ask({ title: 'Add a redirect', action: 'Add', questions });
  if (from !== undefined && to !== undefined) await addRedirect(root.path, from, to);
}
