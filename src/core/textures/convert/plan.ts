import { groupBy } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { keptExisting } from '../../files/changes';
import { foldName, withoutExtension } from '../../files/path';
import { byBestFormat } from '../image-files';
import { isNormalMap } from '../suffixes';
import { copyOf, normalFrom, type Recipe } from './recipe';

/** One file to make. Its extension picks PAA or PNG, and its suffix the rule. */
export interface Conversion {
  /** The main source, which problems are reported against. */
  readonly from: string;
  readonly to: string;
  readonly recipe: Recipe;
}

export interface ConversionPlan {
  readonly conversions: readonly Conversion[];
  readonly problems: readonly Problem[];
}

export interface ImageOptions {
  readonly to?: 'paa' | 'png';
  /** Whether a normal map's green must be inverted. */
  readonly isOpenGl?: (path: string) => boolean;
}

/** Converts one image to the file of the same name beside it. */
export function conversionOf(from: string, options: ImageOptions = {}): Conversion {
  const { to = 'paa', isOpenGl } = options;
  const recipe = isNormalMap(from) && isOpenGl?.(from) ? normalFrom(from, 'opengl') : copyOf(from);
  return { from, to: `${withoutExtension(from)}.${to}`, recipe };
}

/**
 * Where several conversions would make the same file, keeps the one from the best format. Those
 * that are `preferred` win whatever their format.
 */
export function withoutRivals(
  conversions: readonly Conversion[],
  preferred: readonly Conversion[] = [],
): ConversionPlan {
  const kept: Conversion[] = [];
  const problems: Problem[] = [];
  const rank = (conversion: Conversion) => (preferred.includes(conversion) ? 0 : 1);
  for (const rivals of groupBy([...preferred, ...conversions], ({ to }) => foldName(to)).values()) {
    const [winner, ...losers] = rivals.sort(
      (a, b) => rank(a) - rank(b) || byBestFormat(a.from, b.from),
    );
    if (!winner) continue;
    kept.push(winner);
    for (const { from, to } of losers.filter(({ from }) => from !== winner.from)) {
      const message = `This was not converted, because ${to} is made from ${winner.from}.`;
      problems.push({ code: 'same-output', severity: 'warning', file: from, message });
    }
  }
  return { conversions: kept, problems };
}

/** Sets aside as `kept` the outputs that exist, which `findFile` knows in any letter case. */
export async function aroundExisting(
  wanted: readonly Conversion[],
  findFile: (path: string) => Promise<string | undefined>,
  overwrite: boolean | undefined,
): Promise<ConversionPlan & { readonly kept: readonly Conversion[] }> {
  const conversions: Conversion[] = [];
  const kept: Conversion[] = [];
  for (const conversion of wanted) {
    const existing = await findFile(conversion.to);
    const list = existing === undefined || overwrite ? conversions : kept;
    list.push({ ...conversion, to: existing ?? conversion.to });
  }
  return { conversions, kept, problems: kept.map(({ to }) => keptExisting(to)) };
}
