// Which models wear a material, and in which textures, by the models themselves and by configs.
import { expandConfig } from '../assets/game/expand-config';
import { groupBy } from '../base/collections';
import { inOnePass, type Project } from '../context/project';
import { extensionOf } from '../files/path';
import { p3dFormatOf } from '../formats/p3d/layout';
import { parseConfig } from '../formats/rv-config/parse';
import { type ConfigClass, findValue, stringOf } from '../formats/rv-config/tree';
import type { Swap } from '../materials/preview/mesh';
import { VARIANT_ENDING } from '../materials/rvmat/damage';
import type { ReferenceGraph } from './graph/graph';

/** One way in which the project shows a material. */
export interface Wearer {
  /** An editable model of the project's. Absent where a config dresses any other. */
  readonly model?: string;
  /** The config class that gives the model other textures or materials. */
  readonly className?: string;
  readonly swaps: readonly Swap[];
  /** The material as the model or class has it: for a damage variant, the undamaged one. */
  readonly material: string;
}

const MAX_MODELS = 12;
const MAX_CONFIGS = 4;
const MAX_WEARERS = 24;

/** The likeliest first. A material that is yet to be written is found by its `colorMap`. */
export async function wearersOf(
  graph: ReferenceGraph,
  path: string,
  colorMap?: string,
): Promise<Wearer[]> {
  const undamaged = graph.paths.resolve(graph.paths.gamePathOf(path.replace(VARIANT_ENDING, '')));
  const materials = new Set(undamaged.kind === 'file' ? [path, undamaged.path] : [path]);
  for (const material of materials) {
    const wearers = await wearersNaming(graph, material, material);
    if (wearers.length > 0) return wearers;
  }
  return colorMap === undefined ? [] : wearersNaming(graph, colorMap, path);
}

async function wearersNaming(graph: ReferenceGraph, file: string, material: string) {
  const project = inOnePass(graph.project);
  const owners = graph.ownersOf(file).sort();
  const models = owners.filter((owner) => extensionOf(owner) === 'p3d').slice(0, MAX_MODELS);
  const fileAt = (written: string) => {
    const found = graph.paths.resolve(written);
    return found.kind === 'file' ? found.path : undefined;
  };
  const naming: Wearer[] = [];
  const inheriting: Wearer[] = [];
  for (const config of configsAmong(graph, [
    ...owners,
    ...models.flatMap((each) => graph.ownersOf(each)),
  ])) {
    const { mapped, codeEnd } = await expandConfig(project, config);
    for (const each of itemClassesOf(parseConfig(mapped.text.slice(0, codeEnd), true).root)) {
      const written = stringOf(findValue(each, 'model')) ?? '';
      const model = fileAt(`${written.replace(/\.p3d$/i, '')}.p3d`);
      const swaps = swapsOf(each);
      const wearer = { model, className: each.name, swaps, material };
      if (swaps.some((swap) => [swap.material, swap.texture].map(fileAt).includes(file)))
        naming.push(wearer);
      else if (model && models.includes(model) && swaps.length > 0) {
        // A class with materials of its own may have replaced this one.
        if (swaps.every((swap) => swap.material === '')) inheriting.push(wearer);
      }
    }
  }
  // A base class often has the material, and leaves the textures to its heirs.
  naming.sort((a, b) => Number(hasTextures(b)) - Number(hasTextures(a)));
  const bare = models.map((model): Wearer => ({ model, swaps: [], material }));
  const byLook = groupBy([...naming, ...inheriting, ...bare], ({ model, swaps }) =>
    JSON.stringify([model, swaps]),
  );
  const distinct = [...byLook.values()].flatMap((same) => same.slice(0, 1));
  return drawable(project, distinct.slice(0, MAX_WEARERS));
}

function hasTextures({ swaps }: Wearer): boolean {
  return swaps.some(({ texture }) => texture !== '');
}

/** A header stands for the configs that include it. */
function configsAmong(graph: ReferenceGraph, files: readonly string[]): string[] {
  const whole = files.flatMap((file) => [file, ...graph.loadersOf(file).map(({ path }) => path)]);
  return [...new Set(whole)]
    .filter((file) => /(^|\/)config\.(cpp|bin)$/i.test(file))
    .slice(0, MAX_CONFIGS);
}

/** The classes in `CfgVehicles`, `CfgWeapons` and their like. */
function itemClassesOf({ entries }: ConfigClass): ConfigClass[] {
  return entries
    .flatMap((top) => (top.kind === 'class' ? top.entries : []))
    .filter((entry) => entry.kind === 'class');
}

function swapsOf(item: ConfigClass): Swap[] {
  const [selections = [], textures = [], materials = []] = ['', 'Textures', 'Materials'].map(
    (ending) => {
      const list = findValue(item, `hiddenSelections${ending}`);
      return list?.kind === 'array' ? list.items.map((each) => stringOf(each) ?? '') : [];
    },
  );
  return Array.from({ length: Math.max(textures.length, materials.length) }, (_, at) => ({
    selection: selections[at] ?? '',
    texture: textures[at] ?? '',
    material: materials[at] ?? '',
  }));
}

/** Binarised models cannot be drawn, but a class that has one still tells the colour map. */
async function drawable({ fs }: Project, wearers: readonly Wearer[]): Promise<Wearer[]> {
  const isEditable = async (model: string) =>
    p3dFormatOf(await fs.readRange(model, 0, 64)) === 'mlod';
  const checked: Wearer[] = [];
  for (const wearer of wearers) {
    const { model, swaps } = wearer;
    if (model !== undefined && (await isEditable(model).catch(() => false))) checked.push(wearer);
    else if (swaps.length > 0) checked.push({ ...wearer, model: undefined });
  }
  return checked;
}
