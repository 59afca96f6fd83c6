// Creates, imports, moves, copies and deletes files and folders, each as one undoable edit.
import { ProblemError } from '../../../core/base/problem';
import type { Change } from '../../../core/files/changes';
import { nameFault } from '../../../core/files/names';
import { freePath, outermost, planCopy } from '../../../core/files/operations';
import { folderOf, foldName, joinPath, nameOf } from '../../../core/files/path';
import { writeText } from '../../../core/files/text-file';
import { type Move, movedPath } from '../../../core/project/moves/relocation';
import { fetchFile, fileNameIn } from '../../../platform/browser/fetch-file';
import { allFolders } from '../../parts/questions';
import { deleteAfterReview, moveAfterReview, nameOrCount } from '../../parts/references/file-edits';
import { edit } from '../../session/edit';
import { useNavigation } from '../../session/navigation';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { requestFocus } from '../../ui/focus';
import { ask } from '../../ui/prompts';
import { neighbourOf } from './nodes';
import { reveal, show, useFilesView } from './view-state';

const namesIn = (typed: string) => typed.split(/[\\/]/).filter((name) => name !== '');

/** What is wrong with a typed path, which may name folders on the way. */
export function pathFault(typed: string): string | undefined {
  return namesIn(typed).map(nameFault).find(Boolean);
}

export async function createEntry(kind: 'file' | 'folder', folder: string): Promise<void> {
  const [name] = await ask({
    title: `New ${kind} in ${placeName(folder)}`,
    action: 'Create',
    questions: [
      { label: 'Name', check: (typed) => pathFault(typed) ?? nameFault(namesIn(typed)[0] ?? '') },
    ],
  });
  if (name === undefined) return;
  const path = await vacantPath(folder, name);
  const change: Change = kind === 'file' ? writeText(path, '') : { kind: 'make-folder', path };
  if (await edit(`Create ${nameOf(path)}`, [change])) showNew(path, kind);
}

export async function importFromUrl(folder: string): Promise<void> {
  const [url, typedName] = await ask({
    title: `Import from a URL into ${placeName(folder)}`,
    action: 'Import',
    hint: 'Your browser fetches the file straight from that address, without cookies.',
    questions: [
      { label: 'URL', placeholder: 'https://' },
      { label: 'Name', placeholder: 'As in the URL', optional: true, check: pathFault },
    ],
  });
  if (url === undefined) return;
  const suggested = fileNameIn(url);
  const name = typedName || (nameFault(suggested) ? 'download' : suggested);
  const bytes = await runTask(`Importing ${name}`, (work) => fetchFile(url, work));
  if (!bytes) return;
  const path = await freePath(
    session().project.index,
    await withExistingCase(joinPath(folder, ...namesIn(name))),
  );
  if (await edit(`Import ${nameOf(path)}`, [{ kind: 'write', path, bytes }])) showNew(path, 'file');
}

export async function askToRename(path: string): Promise<void> {
  const [name] = await ask({
    title: `Rename ${nameOf(path)}`,
    action: 'Rename',
    questions: [{ label: 'New name', initial: nameOf(path), check: nameFault }],
  });
  if (name !== undefined && name !== nameOf(path)) await rename(path, name);
}

export async function rename(path: string, name: string): Promise<void> {
  const fault = nameFault(name);
  if (fault) throw new ProblemError('syntax', fault);
  await movePaths([{ from: path, to: joinPath(folderOf(path), name) }]);
}

export async function moveInto(paths: readonly string[], folder: string): Promise<void> {
  const moves = outermost(paths)
    .map((from) => ({ from, to: joinPath(folder, nameOf(from)) }))
    .filter(({ from, to }) => from !== to);
  if (new Set(moves.map(({ to }) => foldName(to))).size < moves.length) {
    throw new ProblemError(
      'exists',
      'Some of these have the same name, so they cannot share a folder.',
    );
  }
  await movePaths(moves);
}

/** Every rename and move of files and folders in the Files workspace. */
async function movePaths(moves: readonly Move[]): Promise<void> {
  const [first] = moves;
  if (!first) return;
  const what = nameOrCount(moves.map(({ from }) => from));
  const folder = folderOf(first.to);
  const isRename = moves.length === 1 && folder === folderOf(first.from);
  const action = isRename ? 'Rename' : 'Move';
  const goal = isRename ? nameOf(first.to) : placeName(folder);
  if (await moveAfterReview(`${action} ${what} to ${goal}`, action, moves)) follow(moves);
}

/** Keeps what was shown or selected so, under its new path. */
function follow(moves: readonly Move[]): void {
  useNavigation.setState(({ folder }) => ({ folder: folder && movedPath(moves, folder) }));
  useFilesView.setState({ tile: moves.at(-1)?.to });
  reveal(moves.map(({ to }) => to));
}

/** Without a folder, each copy goes beside its original. A name that is taken gets a number. */
export async function copyInto(paths: readonly string[], folder?: string): Promise<void> {
  const copies = new Set<string>();
  const copied = await edit(`Copy ${nameOrCount(paths)}`, async (project) => {
    const plans = [];
    for (const from of outermost(paths)) {
      const to = await freePath(
        project.index,
        joinPath(folder ?? folderOf(from), nameOf(from)),
        copies,
      );
      copies.add(to);
      plans.push(await planCopy(project, from, to));
    }
    return plans.flat();
  });
  if (!copied) return;
  reveal([...copies]);
  useFilesView.setState({ tile: [...copies].at(-1) });
}

/** Asks for a folder, which need not exist yet, and then moves or copies into it. */
export async function sendTo(action: 'Move' | 'Copy', paths: readonly string[]): Promise<void> {
  const suggestions = await allFolders();
  const [typed] = await ask({
    title: `${action} ${nameOrCount(paths)}`,
    action,
    hint: 'Leave it empty for the top of the project. A new name makes a new folder.',
    questions: [
      { label: 'To folder', suggestions, isOpenEnded: true, optional: true, check: pathFault },
    ],
  });
  if (typed === undefined) return;
  await (action === 'Move' ? moveInto : copyInto)(
    paths,
    await withExistingCase(joinPath(...namesIn(typed))),
  );
}

/** Every deletion in the Files workspace. The keyboard goes on from the next file where it was. */
export async function deletePaths(paths: readonly string[], from: 'list' | 'grid'): Promise<void> {
  const next = await neighbourOf(session().project.index, paths);
  if (!(await deleteAfterReview(paths))) return;
  if (from === 'grid') {
    useFilesView.setState({ tile: next.id });
    requestFocus('folder');
  } else {
    show(next.id, next.kind);
    reveal([next.id]);
    requestFocus('file-list');
  }
}

/** The path with the part of it that exists in its own letter case, so that no twin folder is made. */
async function withExistingCase(path: string): Promise<string> {
  const found = await session().project.index.find(path);
  return found?.path ?? joinPath(await withExistingCase(folderOf(path)), nameOf(path));
}

async function vacantPath(folder: string, typed: string): Promise<string> {
  const path = await withExistingCase(joinPath(folder, ...namesIn(typed)));
  if (await session().project.index.find(path))
    throw new ProblemError('exists', `"${path}" exists already.`);
  return path;
}

function showNew(path: string, kind: 'file' | 'folder'): void {
  show(path, kind);
  reveal([path]);
}

/** The top of the project has no path, and goes by the project's name. */
function placeName(folder: string): string {
  return folder || session().project.name;
}
