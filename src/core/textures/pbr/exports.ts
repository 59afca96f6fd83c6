// A project's PBR exports: by their names, by its glTF models, and by what the person has assigned.
import pLimit from 'p-limit';
import { groupBy } from '../../base/collections';
import type { Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import { choicesOf, type SetChoices } from '../../context/set-choices';
import {
  folderOf,
  foldName,
  isInside,
  nameOf,
  resolvePath,
  withoutExtension,
} from '../../files/path';
import { byBestFormat, isMacTwin, isPaa, isSourceImage, isTextureFile } from '../image-files';
import { plainName } from '../names';
import { type Layout, pbrMapOf } from './map-names';
import { isGltf, type ModelSets, setsOfModel } from './model-sets';
import { withOpacityOf } from './opacity';
import { CELLS } from './recipes';
import {
  findPbrSets,
  imagesOf,
  type Inputs,
  inputsOf,
  type PbrSet,
  stemOf,
  withInputs,
} from './sets';

export interface Exports {
  readonly sets: readonly PbrSet[];
  /** Of the models that could not be read. */
  readonly problems: readonly Problem[];
}

interface Options {
  /** The folder that `files` were found in. */
  readonly folder?: string;
  /** Lets a caller keep what it has read. */
  readonly readModel?: (project: Project, path: string) => Promise<ModelSets>;
}

/** The textures of one name, in any format. */
type Namesakes = (stem: string, suffix: string) => readonly string[];

const MODELS_AT_ONCE = 16;

/** What an image in the game's own layout gives, when the person fills the rest of its cell. */
const GAME_LAYOUTS: Readonly<Record<string, Layout>> = {
  co: { colour: 'rgb' },
  ca: { colour: 'rgb', opacity: 'a' },
  smdi: { specular: 'g', roughness: '1-b' },
};

export async function findExports(
  project: Project,
  files: readonly string[],
  { folder = '', readModel = setsOfModel }: Options = {},
): Promise<Exports> {
  const models = await pLimit(MODELS_AT_ONCE).map(
    files.filter((path) => isGltf(path) && !isMacTwin(path)),
    (path) => readModel(project, path),
  );
  const ofModels = models.flatMap(({ sets }) => sets).filter((set) => isInside(folder, set.folder));
  const byName = groupBy(files.filter(isTextureFile), (path) => foldName(withoutExtension(path)));
  const namesakes: Namesakes = (stem, suffix) => byName.get(foldName(`${stem}_${suffix}`)) ?? [];
  const found = withPlainNames(merged(findPbrSets(files, project.name), ofModels), namesakes);

  const { sets: chosen } = project.settings;
  const ids = new Set(found.map(idOf));
  const madeByHand = Object.entries(chosen ?? {}).flatMap(([key, { maps }]): PbrSet[] => {
    const stem = resolvePath('', key);
    if (!maps || !stem || !isInside(foldName(folder), foldName(folderOf(stem)))) return [];
    const set = { folder: folderOf(stem), name: nameOf(stem), inputs: {}, unused: [] };
    return ids.has(idOf(set)) ? [] : [set];
  });
  const sets = [...found, ...madeByHand].map(async (set) => {
    const { maps } = choicesOf(chosen, stemOf(set));
    return withKnownAlpha(maps ? await assign(project, set, maps, namesakes) : set, namesakes);
  });
  return { sets: await Promise.all(sets), problems: models.flatMap(({ problems }) => problems) };
}

const idOf = (set: PbrSet) => foldName(stemOf(set));

/** A model's word holds over the names of its pictures, which still give the set its name and other maps. */
function merged(named: readonly PbrSet[], ofModels: readonly PbrSet[]): PbrSet[] {
  const sets = new Map(named.map((set) => [idOf(set), set]));
  const unclaimed = new Set(named);
  const owners = new Map(
    named.flatMap((set) => [...imagesOf(set), ...set.unused].map((path) => [path, set])),
  );
  const distinct = groupBy(ofModels, ({ inputs }) => JSON.stringify(inputs));
  for (const [set] of distinct.values()) {
    if (!set) continue;
    const owner = owners.get(imagesOf(set)[0] ?? '');
    if (owner && unclaimed.delete(owner)) {
      const stated = Object.entries(set.inputs).filter(([, input]) => input);
      const both = {
        ...owner,
        normals: set.normals ?? owner.normals,
        alpha: set.inputs.colour ? undefined : owner.alpha,
        unused: [...owner.unused, ...set.unused],
      };
      sets.set(idOf(owner), withInputs(both, { ...owner.inputs, ...Object.fromEntries(stated) }));
      continue;
    }
    let renamed = set;
    for (let nth = 2; sets.has(idOf(renamed)); nth++)
      renamed = { ...set, name: `${set.name}_${nth}` };
    sets.set(idOf(renamed), renamed);
  }
  return [...sets.values()];
}

/** A set keeps an odd name if it has textures under it, which models name, or if the plain one is taken. */
function withPlainNames(sets: readonly PbrSet[], namesakes: Namesakes): PbrSet[] {
  const taken = new Set(sets.map(idOf));
  return sets.map((set) => {
    const plain = { ...set, name: plainName(set.name) };
    const suffixes = ['ca', ...Object.keys(CELLS)];
    if (taken.has(idOf(plain)) || suffixes.some((end) => namesakes(stemOf(set), end).length > 0))
      return set;
    taken.add(idOf(plain));
    return plain;
  });
}

async function assign(
  { index }: Project,
  set: PbrSet,
  maps: NonNullable<SetChoices['maps']>,
  namesakes: Namesakes,
): Promise<PbrSet> {
  let inputs: Inputs = set.inputs;
  for (const [suffix, layout] of Object.entries(GAME_LAYOUTS)) {
    const [image] = namesakes(stemOf(set), suffix).filter(isSourceImage).sort(byBestFormat);
    const roles: readonly string[] = suffix === 'smdi' ? CELLS.smdi : CELLS.co;
    if (image !== undefined && roles.some((role) => role in maps))
      inputs = { ...inputs, ...inputsOf(image, layout) };
  }
  if (maps.specular) inputs = { ...inputs, metal: undefined };
  for (const [key, chosen] of Object.entries(maps)) {
    const written = chosen && (resolvePath(set.folder, chosen.image) ?? chosen.image);
    const path = written && ((await index.findFile(written).catch(() => undefined)) ?? written);
    const { channel = 'rgb', invert } = chosen ?? {};
    inputs = { ...inputs, [key]: path ? { path, channel, invert } : undefined };
  }
  const isSameNormal = inputs.normal?.path === set.inputs.normal?.path;
  return {
    ...withInputs(set, inputs),
    normals: isSameNormal ? set.normals : statedBy(inputs.normal?.path),
    alpha: 'opacity' in maps ? undefined : 'colour' in maps ? 'undecided' : set.alpha,
    assigned: Object.keys(maps),
  };
}

function statedBy(normalMap: string | undefined): PbrSet['normals'] {
  const kind = pbrMapOf(normalMap ?? '')?.kind;
  const convention = kind?.layout.normal && kind.normals;
  return convention && { convention, isStated: true };
}

/** A colour texture that exists keeps its suffix, since models name it. */
function withKnownAlpha(set: PbrSet, namesakes: Namesakes): PbrSet {
  const has = (suffix: string) => namesakes(stemOf(set), suffix).some(isPaa);
  return set.alpha && has('co') && !has('ca')
    ? { ...set, alpha: 'cuts-out' }
    : withOpacityOf(set, () => has('ca'));
}
