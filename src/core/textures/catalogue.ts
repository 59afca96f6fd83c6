import { groupBy } from '../base/collections';
import { foldName, withoutExtension } from '../files/path';
import { byBestFormat, isPaa, isSourceImage, isTextureFile } from './image-files';
import { pbrConversions } from './pbr/recipes';
import { findPbrSets, type PbrSet } from './pbr/sets';

/** A project's textures, and how they belong together. */
export interface Catalogue {
  readonly paths: readonly string[];
  /** For a source image, the PAA that is made from it; for a PAA, the best such source. */
  readonly counterparts: ReadonlyMap<string, string>;
  readonly pbrSets: ReadonlyMap<string, PbrSet>;
  /** The sources that have no PAA, and are not maps of a PBR set. */
  readonly unconverted: ReadonlySet<string>;
}

export function catalogueOf(files: readonly string[], rootName: string): Catalogue {
  const paths = files.filter(isTextureFile);
  const exports = findPbrSets(paths, rootName);
  const pbrSets = new Map(
    exports.flatMap((set) =>
      [...Object.values(set.maps), ...set.unused].map((path) => [path, set]),
    ),
  );
  const counterparts = new Map(exportedPairs(exports, paths));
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

/** Colour and normal maps with their PAA, each way round. Other maps are mixed into theirs. */
function exportedPairs(exports: readonly PbrSet[], paths: readonly string[]): [string, string][] {
  const present = new Map(paths.map((path) => [foldName(path), path]));
  return exports
    .flatMap((set) => pbrConversions(set))
    .filter(({ to }) => /_(co|ca|nohq)\.paa$/.test(to))
    .flatMap(({ from, to }): [string, string][] => {
      const paa = present.get(foldName(to));
      return paa === undefined
        ? []
        : [
            [from, paa],
            [paa, from],
          ];
    });
}
