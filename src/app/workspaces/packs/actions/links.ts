import { ProblemError } from '../../../../core/base/problem';
import { count, examplesOf } from '../../../../core/base/wording';
import type { Project } from '../../../../core/context/project';
import { removeAssets } from '../../../../core/packs/operations/asset-uses';
import { editPack, linkStep, rewriteNamesStep } from '../../../../core/packs/operations/edit-pack';
import { pathFormatter } from '../../../../core/packs/operations/format-path';
import { type Outlines, packsAbove } from '../../../../core/packs/outline';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { packOutlines, resolvePacksAbove } from '../../../parts/packs/queries';
import { confirm } from '../../../ui/prompts';
import { findLinkRows, linkRowId, needsListOf } from '../tree/link-rows';
import { type LinkRow, sectionRowId } from '../tree/row';
import { followRename, showResult } from '../view-state';
import { changePack, describeIds } from './change-pack';

export async function include(path: string, packs: readonly string[]): Promise<boolean> {
  let paths: string[] = [];
  const done = await changePack(`Include ${packs.join(', ')}`, path, async (resolved, project) => {
    const outlines = await packOutlines(project);
    for (const pack of packs) {
      const objection = objectionToInclude(resolved, outlines, pack);
      if (objection) throw new ProblemError('unsupported', `${pack}: ${objection}`);
    }
    paths = await namesFor(project, resolved, packs);
    return editPack(resolved.root, linkStep({ kind: 'include', paths }));
  });
  if (done) showLinks(path, 'includes', paths, [sectionRowId('includes')]);
  return done;
}

/** Why a pack cannot be included, if that is so. */
export function objectionToInclude({ root }: ResolvedPack, outlines: Outlines, pack: string) {
  if (pack === root.path || packsAbove(outlines, root.path).includes(pack))
    return 'It would make a cycle.';
  const included = new Set(outlines.get(root.path)?.includes);
  for (const each of included) outlines.get(each)?.includes.forEach((path) => included.add(path));
  return included.has(pack) ? 'It is included already.' : undefined;
}

/** One owner's new needs are selected. With several, they stay selected themselves. */
export async function addNeeds(
  path: string,
  owners: readonly string[],
  needs: readonly string[],
): Promise<boolean> {
  const added = new Map<string, string[]>();
  const done = await changePack(
    `Add a dependency of ${describeIds(owners)}`,
    path,
    async (resolved, project) => {
      const listed = new Map(
        resolved.root.document.dependencies.map((each) => [each.owner.text, each.needs]),
      );
      const targets = await namesFor(project, resolved, needs);
      for (const owner of owners) {
        const name = listed.has(owner) ? owner : await nameFor(project, resolved, owner);
        const isNew = (text: string) =>
          text !== name && !listed.get(name)?.some((need) => need.text === text);
        if (targets.some(isNew)) added.set(name, targets.filter(isNew));
      }
      if (added.size === 0)
        throw new ProblemError('unsupported', 'That dependency is there already.');
      return editPack(resolved.root, linkStep({ kind: 'need', needs: added }));
    },
  );
  for (const [owner, targets] of done && owners.length === 1 ? added : [])
    showLinks(path, needsListOf(owner), targets, [
      sectionRowId('dependencies'),
      needsListOf(owner),
    ]);
  return done;
}

export async function addRedirect(
  path: string,
  file: string,
  replacement: string,
): Promise<boolean> {
  let from = file;
  const done = await changePack(`Redirect ${file}`, path, async (resolved, project) => {
    from = await nameFor(project, resolved, file);
    const to = await nameFor(project, resolved, replacement);
    return editPack(resolved.root, linkStep({ kind: 'redirect', from, to }));
  });
  if (done) showLinks(path, 'redirects', [from], [sectionRowId('redirects')]);
  return done;
}

function showLinks(
  path: string,
  list: string,
  names: readonly string[],
  above: readonly string[],
): void {
  showResult(
    path,
    names.map((name) => linkRowId(list, name)),
    above,
  );
}

/** Removes includes, dependencies and redirects by their rows' ids, and assets by theirs. */
export function removeRows(
  path: string,
  rowIds: readonly string[],
  assetIds: readonly string[] = [],
): Promise<boolean> {
  const label = `Delete ${count(rowIds.length + assetIds.length, 'entry', 'entries')}`;
  return changePack(label, path, async (resolved, project) => {
    const names = findLinkRows(resolved, rowIds).map(({ written }) => written);
    const above = assetIds.length > 0 ? await resolvePacksAbove(project, path) : [];
    const { changes, neededBy } = removeAssets([resolved, ...above], assetIds, names);
    const isAgreed =
      neededBy.length === 0 ||
      (await confirm({
        title: `Delete ${describeIds(assetIds)}?`,
        message: `That takes a dependency from ${examplesOf(neededBy)}.`,
        action: 'Delete',
        danger: true,
      }));
    return isAgreed ? changes : [];
  });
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
  if (done && part === 'written') followRename([linkRowId(row.list, newName)]);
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
