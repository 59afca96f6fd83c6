import type { Project } from '../../context/project';
import type { Write } from '../../files/changes';
import { folderOf, isInside, relativePath } from '../../files/path';
import type { NewAsset } from '../dialect';
import type { Pack } from '../pack';
import type { ResolvedPack } from '../resolve/resolved';
import { assetStep, editPack } from './edit-pack';
import { assertFreeIds, claimId, idsForPaths } from './ids';
import { pathSpeller } from './spell-path';

export function addAssets(pack: Pack, assets: readonly NewAsset[], after?: string): Write {
  assertFreeIds(
    pack,
    assets.map(({ id }) => id),
  );
  return editPack(pack, assetStep({ kind: 'add', assets, after }));
}

/** An asset for each file, with ids that run from `folder` and override nothing. */
export async function assetsForFiles(
  project: Project,
  resolved: ResolvedPack,
  files: readonly string[],
  folder = folderOf(resolved.root.path),
): Promise<NewAsset[]> {
  const spell = pathSpeller(project, resolved);
  const taken = new Set([...resolved.assets.keys(), ...resolved.namespaces.keys()]);
  const ids = idsForPaths(
    files.map((file) => (isInside(folder, file) ? relativePath(folder, file) : file)),
    taken,
  );
  const assets: NewAsset[] = [];
  for (const [at, file] of files.entries()) {
    const value = resolved.root.dialect.assetFor(await spell(file), project.typeNameOf(file));
    assets.push({ id: ids[at] ?? file, value });
  }
  return assets;
}

/** Copies of the pack's own assets, under new ids. */
export function copiesOf({ root, assets }: ResolvedPack, ids: readonly string[]): NewAsset[] {
  const wanted = new Set(ids);
  const taken = new Set([...assets.keys(), ...root.document.assets.map(({ id }) => id)]);
  return root.document.assets
    .filter(({ id }) => wanted.has(id))
    .map(({ id, value }) => ({ id: claimId(`${id}_copy`, taken), value }));
}
