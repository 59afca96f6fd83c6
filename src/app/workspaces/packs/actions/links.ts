import { ProblemError } from '../../../../core/base/problem';
import { count } from '../../../../core/base/wording';
import type { Project } from '../../../../core/context/project';
import {
  assetStep,
  editPack,
  linkStep,
  rewriteNamesStep,
} from '../../../../core/packs/operations/edit-pack';
import { pathFormatter } from '../../../../core/packs/operations/format-path';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { findLinkRows, linkRowId } from '../tree/link-rows';
import type { LinkRow } from '../tree/row';
import { selectRows } from '../view-state';
import { changePack } from './change-pack';

export function include(path: string, packs: readonly string[]): Promise<boolean> {
  return changePack(`Include ${packs.join(', ')}`, path, async (resolved, project) =>
    editPack(
      resolved.root,
      linkStep({ kind: 'include', paths: await namesFor(project, resolved, packs) }),
    ),
  );
}

export function addNeeds(path: string, owner: string, needs: readonly string[]): Promise<boolean> {
  return changePack(`Add a dependency of ${owner}`, path, async (resolved, project) => {
    const listed = resolved.root.document.dependencies.some(
      (dependency) => dependency.owner.text === owner,
    );
    const name = listed ? owner : await nameFor(project, resolved, owner);
    return editPack(
      resolved.root,
      linkStep({ kind: 'need', owner: name, targets: await namesFor(project, resolved, needs) }),
    );
  });
}

export function addRedirect(path: string, file: string, replacement: string): Promise<boolean> {
  return changePack(`Redirect ${file}`, path, async (resolved, project) => {
    const [from = file, to = replacement] = await namesFor(project, resolved, [file, replacement]);
    return editPack(resolved.root, linkStep({ kind: 'redirect', from, to }));
  });
}

/** Removes includes, dependencies and redirects by their rows' ids, and assets by theirs. */
export function removeRows(
  path: string,
  rowIds: readonly string[],
  assetIds: readonly string[] = [],
): Promise<boolean> {
  return changePack(
    `Delete ${count(rowIds.length + assetIds.length, 'entry', 'entries')}`,
    path,
    (resolved) => {
      const names = findLinkRows(resolved, rowIds).map(({ written }) => written);
      const unlink = names.length > 0 ? [linkStep({ kind: 'unlink', names })] : [];
      return editPack(resolved.root, ...unlink, assetStep({ kind: 'remove', ids: assetIds }));
    },
  );
}

export function reorderLinks(
  path: string,
  rowIds: readonly string[],
  beforeId: string | undefined,
): Promise<boolean> {
  return changePack('Reorder', path, (resolved) => {
    const names = findLinkRows(resolved, rowIds).map(({ written }) => written);
    const [before] = findLinkRows(resolved, beforeId === undefined ? [] : [beforeId]);
    return editPack(
      resolved.root,
      linkStep({ kind: 'reorder-links', names, before: before?.written }),
    );
  });
}

/** Changes what a row says or, for a redirect, where it leads. */
export async function rewriteNames(
  path: string,
  row: LinkRow,
  part: 'written' | 'to',
  text: string,
): Promise<boolean> {
  let newName = text;
  const done = await changePack(`Change ${row.name}`, path, async (resolved, project) => {
    newName = await nameFor(project, resolved, text);
    const isKey = part === 'written' && (row.kind === 'owner' || row.kind === 'redirect');
    if (
      isKey &&
      newName !== row.name &&
      findLinkRows(resolved, [linkRowId(row.list, newName)]).length > 0
    ) {
      throw new ProblemError('duplicate-id', `"${newName}" is listed there already.`);
    }
    const name = findLinkRows(resolved, [row.id])[0]?.[part];
    return name ? editPack(resolved.root, rewriteNamesStep(new Map([[name, newName]]))) : [];
  });
  if (done && part === 'written') selectRows([linkRowId(row.list, newName)]);
  return done;
}

/** Turns a project path into the form that the pack writes. An id or other text stays as it is. */
async function nameFor(project: Project, resolved: ResolvedPack, text: string): Promise<string> {
  const file = resolved.assets.has(text) ? undefined : await project.index.findFile(text);
  return file === undefined ? text : pathFormatter(project, resolved)(file);
}

function namesFor(
  project: Project,
  resolved: ResolvedPack,
  texts: readonly string[],
): Promise<string[]> {
  return Promise.all(texts.map((text) => nameFor(project, resolved, text)));
}
