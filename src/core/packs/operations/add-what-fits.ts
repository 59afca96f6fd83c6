import { groupBy } from '../../base/collections';
import { ProblemError } from '../../base/problem';
import { type Dialect, type NewAsset, PackSource } from '../dialect';

export interface Fitted<Asset> {
  readonly source: PackSource;
  readonly refused: readonly { readonly asset: Asset; readonly reason: string }[];
}

/** Adds the assets that the dialect can hold, and says why it cannot hold the others. */
export function addWhatFits<Asset extends NewAsset>(
  dialect: Dialect,
  source: PackSource,
  assets: readonly Asset[],
): Fitted<Asset> {
  const whole = tryAdding(dialect, source, assets);
  if (whole instanceof PackSource) return { source: whole, refused: [] };

  // Each attempt reads the pack anew, so an empty one sorts the assets, and they go in by groups.
  const empty = new PackSource(source.path, dialect.emptyText);
  const byDoubt = groupBy(assets, (asset) => {
    const outcome = tryAdding(dialect, empty, [asset]);
    return outcome instanceof PackSource ? undefined : outcome;
  });
  let result = source;
  const refused: Fitted<Asset>['refused'][number][] = [];
  const add = (group: readonly Asset[], isDoubtful: boolean): void => {
    const outcome = tryAdding(dialect, result, group);
    if (outcome instanceof PackSource) result = outcome;
    else if (isDoubtful || group.length === 1) {
      for (const asset of group) refused.push({ asset, reason: outcome });
    } else {
      add(group.slice(0, group.length >> 1), false);
      add(group.slice(group.length >> 1), false);
    }
  };
  // The doubtful go first, while the pack is still small.
  for (const [doubt, group] of byDoubt) if (doubt !== undefined) add(group, true);
  add(byDoubt.get(undefined) ?? [], false);
  return { source: result, refused };
}

/** The pack with the assets in it, or the reason why they are refused. */
function tryAdding(
  dialect: Dialect,
  source: PackSource,
  assets: readonly NewAsset[],
): PackSource | string {
  try {
    return source.edited(dialect.editAssets(source, { kind: 'add', assets }));
  } catch (error) {
    if (error instanceof ProblemError && error.code === 'unsupported') return error.message;
    throw error;
  }
}
