import { count } from '../../../../core/base/wording';
import type { Project } from '../../../../core/context/project';
import type { ChangeSet } from '../../../../core/files/changes';
import { folderOf } from '../../../../core/files/path';
import { toTextFile } from '../../../../core/files/text-file';
import type { NewAsset } from '../../../../core/packs/dialect';
import { addAssets, copiesOf } from '../../../../core/packs/operations/add-assets';
import { assetStep, editPack } from '../../../../core/packs/operations/edit-pack';
import { claimId } from '../../../../core/packs/operations/ids';
import { moveAssets, overrideAssets } from '../../../../core/packs/operations/move-assets';
import { renameAssets } from '../../../../core/packs/operations/rename-assets';
import { type Pack, packFrom } from '../../../../core/packs/pack';
import { resolvePack } from '../../../../core/packs/resolve/resolve-pack';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { assetsForFiles } from '../../../../core/project/assets-for-files';
import { isPackable } from '../../../../core/project/pack-folder';
import type { DroppedItem } from '../../../../platform/browser/drop';
import { importDrop } from '../../../session/import-drop';
import { useNavigation } from '../../../session/navigation';
import { groupPrefixOf } from '../tree/asset-rows';
import { selectAssets, usePackView } from '../view-state';
import { changeAssets, changePack } from './change-pack';

const describe = (ids: readonly string[]) =>
  ids.length === 1 ? (ids[0] ?? '') : count(ids.length, 'asset');

/** Adds the assets that `make` comes up with, and selects them. */
export async function addAndSelect(
  label: string,
  path: string,
  make: (resolved: ResolvedPack, project: Project) => NewAsset[] | Promise<NewAsset[]>,
  after?: string,
): Promise<void> {
  let added: NewAsset[] = [];
  const done = await changePack(label, path, async (resolved, project) =>
    addAssets(resolved.root, (added = await make(resolved, project)), after),
  );
  if (done && useNavigation.getState().open.packs === path) selectAssets(added.map(({ id }) => id));
}

/** With a `prefix`, the files go into that group under their own names. */
export function addFiles(path: string, files: readonly string[], prefix = ''): Promise<void> {
  return addAndSelect(`Add ${count(files.length, 'file')}`, path, async (resolved, project) => {
    const assets = await assetsForFiles(project, resolved, files);
    if (prefix === '') return assets;
    const taken = new Set(resolved.assets.keys());
    return assets.map(({ id, value }) => ({
      id: claimId(prefix + id.slice(groupPrefixOf(id).length), taken),
      value,
    }));
  });
}

export function duplicate(path: string, ids: readonly string[]): Promise<void> {
  return addAndSelect(
    `Duplicate ${describe(ids)}`,
    path,
    (resolved) => copiesOf(resolved, ids),
    ids.at(-1),
  );
}

export function override(path: string, ids: readonly string[]): Promise<boolean> {
  return changePack(`Override ${describe(ids)}`, path, (resolved, project) =>
    overrideAssets(
      project,
      resolved,
      ids.flatMap((id) => resolved.assets.get(id) ?? []),
    ),
  );
}

export function moveToPack(from: string, to: string, ids: readonly string[]): Promise<boolean> {
  return changePack(`Move ${describe(ids)} to ${to}`, from, async (resolved, project) =>
    moveAssets(project, resolved, await resolvePack(project, to), ids),
  );
}

export function reorder(
  path: string,
  ids: readonly string[],
  before: string | undefined,
): Promise<boolean> {
  return changeAssets(`Reorder ${describe(ids)}`, path, { kind: 'reorder', ids, before });
}

/** Renames assets and, given a `place`, also moves them there in the file. */
export async function rename(
  path: string,
  ids: ReadonlyMap<string, string>,
  place?: { before?: string },
): Promise<boolean> {
  const renamed = [...ids.values()];
  const { selection } = usePackView.getState();
  const done = await changePack(
    `Rename ${describe([...ids.keys()])}`,
    path,
    async ({ root }, project) => {
      const changes = await renameAssets(project, root, ids);
      if (!place) return changes;
      const before =
        place.before === undefined ? undefined : (ids.get(place.before) ?? place.before);
      const moving = assetStep({ kind: 'reorder', ids: renamed, before });
      return [...changes, editPack(await packAfter(project, root, changes), moving)];
    },
  );
  // If the person has moved on, their next key must not land on the renamed asset.
  const hasMovedOn = usePackView.getState().selection.some((row) => !selection.includes(row));
  if (done && !hasMovedOn) selectAssets(renamed);
  return done;
}

async function packAfter(project: Project, pack: Pack, changes: ChangeSet): Promise<Pack> {
  const write = changes.findLast((change) => change.kind === 'write' && change.path === pack.path);
  if (write?.kind !== 'write') return pack;
  const chosen = (await project.fs.stat(pack.path))?.codePages;
  return packFrom(project, toTextFile(pack.path, write.bytes, chosen));
}

/** Adds dropped files to a pack. Those from outside the project are first copied beside it. */
export async function dropOnPack(items: readonly DroppedItem[], path: string): Promise<void> {
  const imported = await importDrop(items, folderOf(path), { useInPlace: true });
  const files = imported.filter((file) => isPackable(file) && file !== path);
  if (files.length > 0) await addFiles(path, files);
}
