import { foldGamePath } from '../game-paths/game-path';
import { type Material, parseMaterial } from '../rvmat/material';
import { faultsOf } from './faults';
import type { FileFinder } from './file-finder';
import { type Look, lookOf } from './look';
import type { Mesh, Section } from './mesh';

/** A material that is being edited or generated, to be tried on a model. */
export interface Dressing {
  /** Of the material that it takes the place of. */
  readonly path: string;
  readonly material: Material;
  /** As a game path. */
  readonly colorMap: string;
  /** The colour map was chosen, and so replaces the model's own. */
  readonly isRepainted?: boolean;
}

const PLAIN = parseMaterial('');

/** The project's materials that the sections name. */
export function materialsOf(sections: readonly Section[], finder: FileFinder): string[] {
  return sections.flatMap(({ material }) => finder.find(material).path ?? []);
}

/** The materials and textures that a dressed model names, as they are written. */
export function namesIn(sections: readonly Section[], pieces: readonly { look: Look }[]): string[] {
  const layers = pieces.flatMap(({ look }) => Object.values(look.layers));
  return [...sections.map(({ material }) => material), ...layers.flatMap(({ file }) => file ?? [])];
}

/**
 * Gives each section its look. A dressing goes on the faces that name it; failing those, on the
 * ones with its colour map; and failing those too, on all.
 */
export function dressModel(
  sections: readonly Section[],
  finder: FileFinder,
  materials: ReadonlyMap<string, Material>,
  dressing?: Dressing,
): { pieces: { geometry: Mesh; look: Look }[]; notes: string[] } {
  const notes: string[] = [];
  const wearers = dressing ? wearersOf(sections, finder, dressing) : [];
  const coversAll = dressing && wearers.length === 0 && sections.length > 0;
  if (coversAll) notes.push('The model does not use this material, so it is tried on every face.');

  const lookFor = (section: Section) => {
    if (coversAll) return lookOf(dressing.material, dressing.colorMap);
    if (dressing && wearers.includes(section)) {
      const own = dressing.isRepainted ? '' : section.texture;
      return lookOf(dressing.material, own || dressing.colorMap);
    }
    const { path = '', note } = finder.find(section.material);
    const material = materials.get(path) ?? PLAIN;
    if (note) notes.push(note);
    notes.push(...faultsOf(material).map((fault) => `${path}: ${fault}`));
    return lookOf(material, section.texture);
  };
  return { pieces: sections.map((each) => ({ geometry: each.mesh, look: lookFor(each) })), notes };
}

function wearersOf(sections: readonly Section[], finder: FileFinder, { path, colorMap }: Dressing) {
  const named = sections.filter(({ material }) => finder.find(material).path === path);
  if (named.length > 0 || colorMap === '') return named;
  // A colour map that is yet to be made has only its name to go by.
  const keyOf = (written: string) =>
    finder.find(written).path ?? foldGamePath(written).split('\\').at(-1);
  return sections.filter(({ texture }) => keyOf(texture) === keyOf(colorMap));
}
