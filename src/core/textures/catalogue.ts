import { groupBy } from '../base/collections';
import { foldName, withoutExtension } from '../files/path';
import { byBestFormat, isPaa, isSourceImage, isTextureFile } from './image-files';
import { findPbrSets, type PbrSet } from './pbr/sets';

/** A project's textures, and how they belong together. */
export interface Catalogue {
  readonly paths: readonly string[];
  /** For a source image, the PAA of its name beside it; for a PAA, the best such source. */
  readonly counterparts: ReadonlyMap<string, string>;
  readonly pbrSets: ReadonlyMap<string, PbrSet>;
  /** The sources that have no PAA, and are not maps of a PBR set. */
  readonly unconverted: ReadonlySet<string>;
}

export function catalogueOf(files: readonly string[], rootName: string): Catalogue {
  const paths = files.filter(isTextureFile);
  const pbrSets = new Map(
    findPbrSets(paths, rootName).flatMap((set) =>
      Object.values(set.maps).map((path) => [path, set]),
    ),
  );
  const counterparts = new Map<string, string>();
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
