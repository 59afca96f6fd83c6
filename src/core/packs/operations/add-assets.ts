import type { Write } from '../../files/changes';
import type { NewAsset } from '../dialect';
import type { Pack } from '../pack';
import type { ResolvedPack } from '../resolve/resolved';
import { assetStep, editPack } from './edit-pack';
import { assertFreeIds, claimId } from './ids';

export function addAssets(pack: Pack, assets: readonly NewAsset[], after?: string): Write {
  assertFreeIds(
    pack,
    assets.map(({ id }) => id),
  );
  return editPack(pack, assetStep({ kind: 'add', assets, after }));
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
