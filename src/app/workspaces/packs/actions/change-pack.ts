import { count } from '../../../../core/base/wording';
import type { Project } from '../../../../core/context/project';
import type { Change, ChangeSet } from '../../../../core/files/changes';
import type { AssetEdit, FieldChange } from '../../../../core/packs/dialect';
import { entryFinder } from '../../../../core/packs/dialects/building-blocks/editing';
import type { AssetEntry } from '../../../../core/packs/document';
import { assetStep, editPack } from '../../../../core/packs/operations/edit-pack';
import { setFields } from '../../../../core/packs/operations/set-fields';
import { loadPack } from '../../../../core/packs/pack';
import { resolvePack } from '../../../../core/packs/resolve/resolve-pack';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { edit } from '../../../session/edit';

type Planned = Change | ChangeSet;

/** Plans an edit from the pack as it stands when its turn comes, which may be newer than what is drawn. */
export function changePack(
  label: string,
  path: string,
  plan: (resolved: ResolvedPack, project: Project) => Planned | Promise<Planned>,
): Promise<boolean> {
  return edit(label, async (project) =>
    [await plan(await resolvePack(project, path), project)].flat(),
  );
}

/** For edits that need no other file. */
export function changeAssets(label: string, path: string, change: AssetEdit): Promise<boolean> {
  return edit(label, async (project) => [
    editPack(await loadPack(project, path), assetStep(change)),
  ]);
}

/** Changes a field in each of these assets. Changes with one `mergeKey` in quick succession are undone as one. */
export function changeFields(
  path: string,
  ids: readonly string[],
  change: (entry: AssetEntry) => Omit<FieldChange, 'id'>,
  mergeKey?: string,
): Promise<boolean> {
  const plan = async (project: Project) => {
    const pack = await loadPack(project, path);
    const find = entryFinder(pack.document.assets);
    return [
      setFields(
        pack,
        ids.map((id) => ({ id, ...change(find(id)) })),
      ),
    ];
  };
  return edit(`Edit ${describeIds(ids)}`, plan, { mergeKey });
}

/** `ui.logo`, or `3 assets`. */
export function describeIds(ids: readonly string[]): string {
  return ids.length === 1 ? (ids[0] ?? '') : count(ids.length, 'asset');
}
