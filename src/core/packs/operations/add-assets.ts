import type { Project } from '../../context/project';
import type { Write } from '../../files/changes';
import { folderOf, isInside, relativePath } from '../../files/path';
import type { NewAsset } from '../dialect';
import { isPack, type Pack } from '../pack';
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

/** An asset for each file, with ids that run from `folder` or else the pack's base, and override nothing. */
export async function assetsForFiles(
  project: Project,
  resolved: ResolvedPack,
  files: readonly string[],
  folder = folderOf(resolved.root.path),
): Promise<NewAsset[]> {
  const { dialect, bases } = resolved.root;
  const spell = pathSpeller(project, resolved);
  const taken = new Set([...resolved.assets.keys(), ...resolved.namespaces.keys()]);
  const ids = idsForPaths(
    files.map((file) =>
      relativePath([folder, ...bases].find((from) => isInside(from, file)) ?? '', file),
    ),
    new Set(taken),
  );
  const assets: NewAsset[] = [];
  for (const [at, file] of files.entries()) {
    const path = await spell(file);
    const id = ids[at] ?? file;
    const type = project.typeNameOf(file);
    const isMisnamed = type === 'pack' && !(await isPack(project, file));
    const value = dialect.assetFor(path, isMisnamed ? undefined : type);
    assets.push({ id: claimId(dialect.legalId?.(id, path) ?? id, taken), value });
  }
  return assets;
}

/** Copies of the pack's own assets, under new ids. */
export function copiesOf({ root, assets }: ResolvedPack, ids: readonly string[]): NewAsset[] {
  const wanted = new Set(ids);
  const taken = new Set([...assets.keys(), ...root.document.assets.map(({ id }) => id)]);
  return root.document.assets
    .filter(({ id }) => wanted.has(id))
    .map((entry) => ({
      id: claimId(`${entry.id}_copy`, taken),
      value: root.dialect.withFiles(
        entry,
        entry.files.map(({ text }) => text),
      ),
    }));
}
