import { groupBy } from '../base/collections';
import { foldName, withoutExtension } from '../files/path';
import { type Conversion, conversionOf } from './convert/plan';
import { sourcesOf } from './convert/recipe';
import { byBestFormat, isPaa, isSourceImage, isTextureFile } from './image-files';
import { type ConversionOptions, pbrConversions } from './pbr/recipes';
import { imagesOf, type PbrSet } from './pbr/sets';

/** A project's textures, and how they belong together. */
export interface Catalogue {
  readonly paths: readonly string[];
  /** For a source image, the PAA that is made from it; for a PAA, the best such source. */
  readonly counterparts: ReadonlyMap<string, string>;
  readonly pbrSets: ReadonlyMap<string, PbrSet>;
  /** The sources that have no PAA, and are not maps of a PBR set. */
  readonly unconverted: ReadonlySet<string>;
}

export function catalogueOf(files: readonly string[], exports: readonly PbrSet[]): Catalogue {
  const paths = files.filter(isTextureFile);
  const pbrSets = new Map(
    exports.flatMap((set) => [...imagesOf(set), ...set.unused].map((path) => [path, set])),
  );
  const counterparts = exportedPairs(exports, paths);
  const unconverted = new Set<string>();
  for (const namesakes of groupBy(paths, (path) => foldName(withoutExtension(path))).values()) {
    const paa = namesakes.find(isPaa);
    const sources = namesakes.filter(isSourceImage).sort(byBestFormat);
    const [best] = sources;
    if (best === undefined) continue;
    if (paa !== undefined) {
      counterparts.set(paa, best);
      for (const source of sources) counterparts.set(source, paa);
    } else if (!pbrSets.has(best)) unconverted.add(best);
  }
  return { paths, counterparts, pbrSets, unconverted };
}

/** How a PAA comes from its sources with these options, if the project has them. */
export function conversionBehind(
  { counterparts, pbrSets }: Catalogue,
  paa: string,
  options: ConversionOptions,
): Conversion | undefined {
  const source = counterparts.get(paa);
  if (source === undefined || !isPaa(paa)) return undefined;
  const set = pbrSets.get(source);
  const exported =
    set && pbrConversions(set, options).find(({ to }) => foldName(to) === foldName(paa));
  return exported ?? conversionOf(source, options);
}

/** Each map of an export with a PAA that it feeds, and each such PAA with its main map. */
function exportedPairs(exports: readonly PbrSet[], paths: readonly string[]): Map<string, string> {
  const present = new Map(paths.map((path) => [foldName(path), path]));
  const pairs = new Map<string, string>();
  for (const { from, to, recipe } of exports.flatMap((set) => pbrConversions(set))) {
    const paa = present.get(foldName(to));
    if (paa === undefined) continue;
    pairs.set(paa, from);
    for (const source of sourcesOf(recipe)) pairs.set(source, paa);
  }
  return pairs;
}
