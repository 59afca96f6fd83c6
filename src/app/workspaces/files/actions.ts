import { ProblemError } from '../../../core/base/problem';
import type { Change } from '../../../core/files/changes';
import { nameFault } from '../../../core/files/names';
import { freePath, outermost, planCopy } from '../../../core/files/operations';
import { folderOf, foldersAbove, foldName, joinPath, nameOf } from '../../../core/files/path';
import { writeText } from '../../../core/files/text-file';
import { fetchFile, fileNameIn } from '../../../platform/browser/fetch-file';
import { edit } from '../../session/edit';
import { openIn } from '../../session/navigation';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { ask } from '../../ui/prompts';
import { movePaths } from './move-paths';
import { reveal } from './view-state';
import { nameOrCount, placeName } from './wording';

const namesIn = (typed: string) => typed.split(/[\\/]/).filter((name) => name !== '');

/** What is wrong with a typed path, which may name folders on the way. */
export function pathFault(typed: string): string | undefined {
  return namesIn(typed).map(nameFault).find(Boolean);
}

export async function createEntry(kind: 'file' | 'folder', folder: string): Promise<void> {
  const [name] =
    (await ask({
      title: `New ${kind} in ${placeName(folder)}`,
      action: 'Create',
      questions: [
        { label: 'Name', check: (typed) => pathFault(typed) ?? nameFault(namesIn(typed)[0] ?? '') },
      ],
    })) ?? [];
  if (name === undefined) return;
  const path = await vacantPath(folder, name);
  const change: Change = kind === 'file' ? writeText(path, '') : { kind: 'make-folder', path };
  if (await edit(`Create ${nameOf(path)}`, [change])) show(path, kind);
}

export async function importFromUrl(folder: string): Promise<void> {
  const [url, typedName] =
    (await ask({
      title: `Import from a URL into ${placeName(folder)}`,
      action: 'Import',
      hint: 'Your browser fetches the file straight from that address, without cookies.',
      questions: [
        { label: 'URL', placeholder: 'https://' },
        { label: 'Name', placeholder: 'As in the URL', optional: true, check: pathFault },
      ],
    })) ?? [];
  if (url === undefined) return;
  const suggested = fileNameIn(url);
  const name = typedName || (nameFault(suggested) ? 'download' : suggested);
  const bytes = await runTask(`Importing ${name}`, (work) => fetchFile(url, work));
  if (!bytes) return;
  const path = await freePath(
    session().project.index,
    await spelt(joinPath(folder, ...namesIn(name))),
  );
  if (await edit(`Import ${nameOf(path)}`, [{ kind: 'write', path, bytes }])) show(path, 'file');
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
  if (copied) reveal([...copies]);
}

/** Asks for a folder, which need not exist yet, and then moves or copies into it. */
export async function sendTo(action: 'Move' | 'Copy', paths: readonly string[]): Promise<void> {
  const { files } = await session().project.index.walk();
  const suggestions = [...new Set(files.flatMap(foldersAbove))].filter(Boolean).sort();
  const [typed] =
    (await ask({
      title: `${action} ${nameOrCount(paths)}`,
      action,
      hint: 'Leave it empty for the top of the project. A new name makes a new folder.',
      questions: [{ label: 'To folder', suggestions, optional: true, check: pathFault }],
    })) ?? [];
  if (typed === undefined) return;
  await (action === 'Move' ? moveInto : copyInto)(paths, await spelt(joinPath(...namesIn(typed))));
}

/** The path with the part of it that exists in its own letter case, so that no twin folder is made. */
async function spelt(path: string): Promise<string> {
  const found = await session().project.index.find(path);
  return found?.path ?? joinPath(await spelt(folderOf(path)), nameOf(path));
}

async function vacantPath(folder: string, typed: string): Promise<string> {
  const path = await spelt(joinPath(folder, ...namesIn(typed)));
  if (await session().project.index.find(path))
    throw new ProblemError('exists', `"${path}" exists already.`);
  return path;
}

function show(path: string, kind: 'file' | 'folder'): void {
  if (kind === 'file') openIn('files', path);
  reveal([path]);
}
