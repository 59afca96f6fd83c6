// How a PAA that exists, or that a fix asks for, comes from the project's images.
import { type Project, perPass } from '../context/project';
import { foldName } from '../files/path';
import { type Conversion, conversionOf } from './convert/plan';
import { sourcesOf } from './convert/recipe';
import { findExports } from './pbr/exports';
import {
  assumedNormals,
  cellOf,
  type ConversionOptions,
  pbrConversions,
  withChoices,
} from './pbr/recipes';
import { type PbrSet, stemOf } from './pbr/sets';

const found = perPass((): { byOutput?: Promise<Map<string, PbrSet>> } => ({}));

async function exportsByOutput(project: Project): Promise<Map<string, PbrSet>> {
  const { sets } = await findExports(project, (await project.index.walk()).files);
  return new Map(sets.flatMap((set) => pbrConversions(set).map(({ to }) => [foldName(to), set])));
}

/**
 * How a PBR export makes the texture, unless an image of the texture's own name does. `isGuessed`
 * says that nothing records which way its normals pointed the last time.
 */
export async function exportBehind(
  project: Project,
  texture: string,
  given: ConversionOptions,
  namesake?: string,
): Promise<(Conversion & { readonly isGuessed: boolean }) | undefined> {
  const { sets } = project.settings;
  if (namesake !== undefined && !sets) return undefined;
  const set = (await (found(project).byOutput ??= exportsByOutput(project))).get(foldName(texture));
  if (!set) return undefined;
  const options = withChoices(given, sets);
  const made = pbrConversions(set, options).find(({ to }) => foldName(to) === foldName(texture));
  if (!made) return undefined;
  const cell = cellOf(made.to.slice(stemOf(set).length + 1, -'.paa'.length));
  if (namesake !== undefined && !set.assigned?.map(cellOf).includes(cell)) return undefined;
  return { ...made, isGuessed: cell === 'nohq' && assumedNormals(set, options).length > 0 };
}

/** What a fix that converts `from` does. A map of an export is mixed with the others. */
export async function conversionForFix(
  project: Project,
  { from, to }: { readonly from: string; readonly to: string },
  options: ConversionOptions,
): Promise<Conversion> {
  const exported = await exportBehind(project, to, options);
  const isExported = exported && sourcesOf(exported.recipe).includes(from);
  const alone = conversionOf(from, withChoices(options, project.settings.sets));
  return { ...(isExported ? exported : alone), to };
}
