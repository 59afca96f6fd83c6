import { foldName, nameOf } from '../../files/path';
import type { Conversion } from '../../textures/convert/plan';
import { copyOf, type Recipe } from '../../textures/convert/recipe';
import type { FileFinder } from './file-finder';
import { type Look, type Slot, SLOTS } from './look';

/** For each layer that has one, how its picture is made from the project's images. */
export type Maps = Partial<Record<Slot, Recipe>>;

/**
 * Finds the images behind a look, and says which it could not. A texture that one of the `planned`
 * conversions will make is drawn from that conversion's sources. Only a thermal view needs that map.
 */
export function mapsOf(
  { layers }: Look,
  finder: FileFinder,
  planned: readonly Conversion[] = [],
  isThermal = false,
): { maps: Maps; notes: string[] } {
  const maps: Maps = {};
  const notes: string[] = [];
  for (const slot of SLOTS) {
    const { file } = layers[slot];
    if (file === undefined || (slot === 'thermal' && !isThermal)) continue;
    const name = foldName(nameOf(file.replaceAll('\\', '/')));
    const conversion = planned.find(({ to }) => foldName(nameOf(to)) === name);
    if (conversion) {
      maps[slot] = conversion.recipe;
      continue;
    }
    const { path, status, note } = finder.find(file);
    if (path !== undefined) maps[slot] = copyOf(path);
    // Nearly every material names the game's sky, and the preview says that it has its own.
    if (note && !(status === 'game' && slot === 'environment')) notes.push(note);
  }
  return { maps, notes };
}
