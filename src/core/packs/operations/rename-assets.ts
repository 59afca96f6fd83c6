import { getOrCreate } from '../../base/collections';
import type { Project } from '../../context/project';
import type { ChangeSet } from '../../files/changes';
import type { Name } from '../document';
import { findPacks, type Pack } from '../pack';
import { resolvePack } from '../resolve/resolve-pack';
import type { ResolvedAsset } from '../resolve/resolved';
import { assetStep, editPack, rewriteNamesStep } from './edit-pack';
import { assertFreeIds } from './ids';

interface NewNames {
  readonly pack: Pack;
  /** By offset, since each resolution parses the file anew. */
  readonly names: Map<number, [Name, string]>;
}

/** Renames a pack's own assets, and the dependencies that name them in any of the project's packs. */
export async function renameAssets(
  project: Project,
  pack: Pack,
  ids: ReadonlyMap<string, string>,
): Promise<ChangeSet> {
  assertFreeIds(pack, ids.values(), ids.keys());
  const byPath = new Map<string, NewNames>([[pack.path, { pack, names: new Map() }]]);

  for (const path of new Set([pack.path, ...(await findPacks(project))])) {
    // A pack that cannot be read names nothing.
    const resolved = await resolvePack(project, path).catch(() => undefined);
    for (const dependency of resolved?.dependencies ?? []) {
      // The dialect renames these itself.
      if (dependency.inline) continue;
      for (const { name, asset } of [dependency.owner, ...dependency.needs]) {
        // An included pack that names an overridden id still means the asset underneath.
        if (!asset || (dependency.pack !== resolved?.root && asset.hides.length > 0)) continue;
        const text = renamedName(name.text, asset, pack.path, ids);
        if (text === name.text) continue;
        const { names } = getOrCreate(byPath, dependency.pack.path, () => ({
          pack: dependency.pack,
          names: new Map(),
        }));
        names.set(name.span.start, [name, text]);
      }
    }
  }

  return Array.from(byPath.values(), ({ pack: edited, names }) => {
    const rename = edited === pack ? [assetStep({ kind: 'rename', ids })] : [];
    return editPack(edited, rewriteNamesStep(new Map(names.values())), ...rename);
  });
}

/** `name` is the end of the asset's full id; the renamed entry may be the asset or a namespace around it. */
function renamedName(
  name: string,
  asset: ResolvedAsset,
  packPath: string,
  ids: ReadonlyMap<string, string>,
): string {
  const omitted = asset.id.length - name.length;
  for (let part: ResolvedAsset | undefined = asset; part; part = part.namespace) {
    const renamed = part.pack.path === packPath ? ids.get(part.entry.id) : undefined;
    const start = part.id.length - part.entry.id.length - omitted;
    if (renamed !== undefined && start >= 0) {
      return name.slice(0, start) + renamed + name.slice(start + part.entry.id.length);
    }
  }
  return name;
}
