import type { Project } from '../../../../core/context/project';
import type { Change, ChangeSet } from '../../../../core/files/changes';
import type { AssetEdit } from '../../../../core/packs/dialect';
import { assetStep, editPack } from '../../../../core/packs/operations/edit-pack';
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

/** For edits that need no other file. Those with the same `mergeKey` in quick succession are undone as one. */
export function changeAssets(
  label: string,
  path: string,
  change: AssetEdit,
  mergeKey?: string,
): Promise<boolean> {
  return edit(
    label,
    async (project) => [editPack(await loadPack(project, path), assetStep(change))],
    { mergeKey },
  );
}
