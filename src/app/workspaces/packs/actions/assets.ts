import type { Project } from '../../../../core/context/project';
import type { ChangeSet } from '../../../../core/files/changes';
import { toTextFile } from '../../../../core/files/text-file';
import type { NewAsset } from '../../../../core/packs/dialect';
import { addAssets, copiesOf } from '../../../../core/packs/operations/add-assets';
import { assetStep, editPack } from '../../../../core/packs/operations/edit-pack';
import { moveAssets, overrideAssets } from '../../../../core/packs/operations/move-assets';
import { type Pack, packFrom } from '../../../../core/packs/pack';
import { resolvePack } from '../../../../core/packs/resolve/resolve-pack';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { renameIds } from '../../../../core/project/rename-ids';
import { assetRowId, rowsAbove } from '../tree/asset-rows';
import { followRename, showAssets, usePackView } from '../view-state';
import { changeAssets, changePack, describeIds } from './change-pack';

/** Adds the assets that `make` comes up with, and selects them. */
export async function addAndSelect(
  label: string,
  path: string,
  make: (resolved: ResolvedPack, project: Project) => NewAsset[] | Promise<NewAsset[]>,
  after?: string,
): Promise<boolean> {
  let added: NewAsset[] = [];
  const done = await changePack(label, path, async (resolved, project) =>
    addAssets(resolved.root, (added = await make(resolved, project)), after),
  );
  if (done)
    showAssets(
      path,
      added.map(({ id }) => id),
    );
  return done;
}

export function duplicate(path: string, ids: readonly string[]): Promise<boolean> {
  return addAndSelect(
    `Duplicate ${describeIds(ids)}`,
    path,
    (resolved) => copiesOf(resolved, ids),
    ids.at(-1),
  );
}

export async function override(path: string, ids: readonly string[]): Promise<void> {
  const done = await changePack(`Override ${describeIds(ids)}`, path, (resolved, project) =>
    overrideAssets(
      project,
      resolved,
      ids.flatMap((id) => resolved.assets.get(id) ?? []),
    ),
  );
  if (done) showAssets(path, ids);
}

export function moveToPack(from: string, to: string, ids: readonly string[]): Promise<boolean> {
  return changePack(`Move ${describeIds(ids)} to ${to}`, from, async (resolved, project) =>
    moveAssets(project, resolved, await resolvePack(project, to), ids),
  );
}

export function reorder(
  path: string,
  ids: readonly string[],
  before: string | undefined,
): Promise<boolean> {
  return changeAssets(`Reorder ${describeIds(ids)}`, path, { kind: 'reorder', ids, before });
}

/** Renames assets and, given a `place`, also moves them there in the file. */
export async function rename(
  path: string,
  ids: ReadonlyMap<string, string>,
  place?: { before?: string },
): Promise<boolean> {
  const renamed = [...ids.values()];
  const { visit } = usePackView.getState();
  const done = await changePack(
    `Rename ${describeIds([...ids.keys()])}`,
    path,
    async ({ root }, project) => {
      const changes = await renameIds(project, root, ids);
      if (!place) return changes;
      const before =
        place.before === undefined ? undefined : (ids.get(place.before) ?? place.before);
      const moving = assetStep({ kind: 'reorder', ids: renamed, before });
      return [...changes, editPack(await packAfter(project, root, changes), moving)];
    },
  );
  if (!done) return false;
  usePackView.setState(({ renamed: earlier }) => ({
    renamed: new Map([
      ...Array.from(earlier, ([old, id]) => [old, ids.get(id) ?? id] as const),
      ...ids,
    ]),
  }));
  // If the person has moved on, their next key must not land on the renamed asset.
  if (usePackView.getState().visit === visit)
    followRename(renamed.map(assetRowId), rowsAbove(renamed.at(-1) ?? ''));
  return true;
}

async function packAfter(project: Project, pack: Pack, changes: ChangeSet): Promise<Pack> {
  const write = changes.findLast((change) => change.kind === 'write' && change.path === pack.path);
  if (write?.kind !== 'write') return pack;
  const chosen = (await project.fs.stat(pack.path))?.codePages;
  return packFrom(project, toTextFile(pack.path, write.bytes, chosen));
}
