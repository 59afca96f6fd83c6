// Which source images a build converts, and which it has no use for.
import { SAME_MOMENT_MS } from '../assets/types/texture';
import { compareText, groupBy } from '../base/collections';
import type { Work } from '../base/work';
import type { Project } from '../context/project';
import { FileIndex } from '../files/file-index';
import { extensionOf, foldName, withoutExtension } from '../files/path';
import { StagingArea } from '../files/staging-area';
import { writeText } from '../files/text-file';
import { type Edge, ReferenceGraph } from '../project/graph/graph';
import { byBestFormat, isPaa, isSourceImage } from '../textures/image-files';
import { findExports } from '../textures/pbr/exports';
import { pbrConversions } from '../textures/pbr/recipes';
import { imagesOf } from '../textures/pbr/sets';
import type { SourceFile } from './contents';

export interface ImagePlan {
  /** By source: the PAA to make of it, which may stand in for an older one. */
  readonly conversions: ReadonlyMap<string, string>;
  /** The sources that a PAA stands for. */
  readonly needless: ReadonlySet<string>;
  /** The project as if every source had its PAA. */
  readonly project: Project;
}

/** The game takes the name of one of these for that of the PAA. */
const STANDS_FOR_PAA = /\.(png|tga)$/i;
/** DayZ's scripts and layouts load an image by its own name. */
const ENFUSION = /\.(c|layout|imageset|styles|emat|ptc)$/i;

/** Reads the whole project for names only if some image has no current PAA. */
export async function planImages(
  original: Project,
  files: readonly SourceFile[],
  { signal }: Work,
): Promise<ImagePlan> {
  const images = files.filter(({ path }) => isSourceImage(path) || isPaa(path));
  const sets = [
    ...groupBy(images, ({ path }) => foldName(withoutExtension(path))).values(),
  ].flatMap((same) => {
    const made = same.find(({ path }) => isPaa(path));
    const sources = same
      .filter(({ path }) => !isPaa(path))
      .sort((a, b) => byBestFormat(a.path, b.path) || compareText(a.path, b.path));
    const [best] = sources;
    if (!best) return [];
    const isCurrent =
      made && (made.modified === 0 || best.modified <= made.modified + SAME_MOMENT_MS);
    const paa = made?.path ?? `${withoutExtension(best.path)}.paa`;
    return { best, sources: sources.map(({ path }) => path), made, isCurrent, paa };
  });

  const lacking = sets.flatMap(({ made, paa }) => (made ? [] : paa));
  const project = lacking.length > 0 ? await withEmptyFiles(original, lacking) : original;
  const isClear = sets.every(
    ({ isCurrent, sources }) => isCurrent && sources.every((path) => STANDS_FOR_PAA.test(path)),
  );
  const graph = isClear ? undefined : await ReferenceGraph.of(project, { signal });

  const maps = new Set(isClear ? [] : await convertedMaps(original, files));
  const conversions = new Map<string, string>();
  const needless = new Set<string>();
  for (const { best, sources, made, isCurrent, paa } of sets) {
    const users = graph?.usersOf(paa) ?? [];
    const wantsSource = ({ owner, target }: Edge) =>
      ENFUSION.test(owner) && STANDS_FOR_PAA.test(target);
    if (!isCurrent && !users.every(wantsSource)) conversions.set(best.path, paa);
    else if (!made && !(maps.has(best.path) && users.length === 0)) continue;
    const isNamedItself = (path: string) =>
      graph
        ?.usersOf(path)
        .some(({ weight }) => weight !== 'pattern' || !STANDS_FOR_PAA.test(path)) ||
      users.some((user) => wantsSource(user) && extensionOf(user.target) === extensionOf(path));
    for (const path of sources) if (!isNamedItself(path)) needless.add(path);
  }
  return { conversions, needless, project };
}

/** The maps of the PBR exports that have all their textures. */
async function convertedMaps(project: Project, files: readonly SourceFile[]): Promise<string[]> {
  const paths = files.map(({ path }) => path);
  const present = new Set(paths.map(foldName));
  return (await findExports(project, paths)).sets.flatMap((set) => {
    const textures = pbrConversions(set);
    const isDone = textures.length > 0 && textures.every(({ to }) => present.has(foldName(to)));
    return isDone ? [...imagesOf(set), ...set.unused] : [];
  });
}

async function withEmptyFiles(project: Project, paths: readonly string[]): Promise<Project> {
  const fs = new StagingArea(project.fs);
  await fs.apply(paths.map((path) => writeText(path, '')));
  return { ...project, fs, index: new FileIndex(fs) };
}
