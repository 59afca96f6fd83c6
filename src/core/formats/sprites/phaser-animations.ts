// What Phaser's `anims.toJSON` writes, and its loader's type `animation` reads.
import { getOrCreate } from '../../base/collections';
import { examplesOf } from '../../base/wording';
import { itemsOf, type JsonNode, nodeAt, stringOf } from '../json/parse';
import { numberAt } from './atlas';
import type { Animation, Frame, Sheet } from './sheet';

const USUAL_RATE = 24;

/** The keys of the textures that the animations use. */
export function textureKeysIn(root: JsonNode | undefined): string[] {
  const keys = itemsOf(nodeAt(root, ['anims'])).flatMap((animation) => {
    const list = nodeAt(animation, ['frames']);
    return [stringOf(list), ...itemsOf(list).map((item) => keyOf(item, animation))];
  });
  return [...new Set(keys)].filter((key) => key !== undefined);
}

/** One sheet of all the frames that the animations show, given the sheet of each texture. */
export function readPhaserAnimations(
  root: JsonNode | undefined,
  textures: ReadonlyMap<string, Sheet>,
) {
  const pages: (string | undefined)[] = [];
  const frames: Frame[] = [];
  const places = new Map<Frame, number>();
  const firstPages = new Map<Sheet, number>();
  const byName = new Map<Sheet, Map<string, Frame>>();
  const notes: string[] = [];

  function placeOf(key: string, name: string): number | undefined {
    const sheet = textures.get(key);
    if (!sheet) return undefined;
    const named = getOrCreate(
      byName,
      sheet,
      () => new Map(sheet.frames.map((each) => [each.name, each])),
    );
    // To Phaser, no name and the frame 0 both mean the first.
    const frame =
      named.get(name) ?? (['', '0', '__BASE'].includes(name) ? sheet.frames[0] : undefined);
    if (!frame) return undefined;
    return getOrCreate(places, frame, () => {
      const first = getOrCreate(
        firstPages,
        sheet,
        () => pages.push(...sheet.pages) - sheet.pages.length,
      );
      const label = [key, frame.name].filter(Boolean).join(': ');
      return frames.push({ ...frame, name: label, page: first + frame.page }) - 1;
    });
  }

  const animations = itemsOf(nodeAt(root, ['anims'])).flatMap((node): Animation[] => {
    const name = stringOf(nodeAt(node, ['key'])) ?? '';
    const wanted = stepsOf(node, textures).map((step) => ({
      ...step,
      at: placeOf(step.key, step.frame),
    }));
    const steps = wanted.flatMap(({ at, duration }) => (at === undefined ? [] : { at, duration }));
    const lost = wanted.filter(({ at, key }) => at === undefined && textures.has(key));
    if (lost.length > 0)
      notes.push(`"${name}" lacks the frames ${examplesOf(lost.map(({ frame }) => frame))}.`);
    if (nodeAt(node, ['frames'])?.type === 'object')
      notes.push('Frames that are not a list are made by the game’s own code, and are not shown.');
    if (steps.length === 0) return [];
    const [rate, whole] = [numberAt(node, 'frameRate'), numberAt(node, 'duration')];
    const usual = rate ? 1000 / rate : whole ? whole / steps.length : 1000 / USUAL_RATE;
    const back = nodeAt(node, ['yoyo'])?.value === true ? steps.slice(1, -1).reverse() : [];
    const played = [...steps, ...back];
    const durations = played.map(({ duration }) => duration || usual);
    return [{ name, frames: played.map(({ at }) => at), durations }];
  });
  return { sheet: { pages, frames, animations } satisfies Sheet, notes: [...new Set(notes)] };
}

function keyOf(item: JsonNode, animation: JsonNode): string | undefined {
  return stringOf(nodeAt(item, ['key']) ?? nodeAt(animation, ['defaultTextureKey']));
}

/** A key in place of the list stands for all frames of that texture, in the order of their digits. */
function stepsOf(animation: JsonNode, textures: ReadonlyMap<string, Sheet>) {
  const list = nodeAt(animation, ['frames']);
  const key = stringOf(list);
  if (key === undefined)
    return itemsOf(list).map((item) => ({
      key: keyOf(item, animation) ?? '',
      frame: stringOf(nodeAt(item, ['frame'])) ?? String(numberAt(item, 'frame') ?? ''),
      duration: numberAt(item, 'duration') ?? 0,
    }));
  const digitsOf = (name: string) => Number(name.replace(/\D/g, ''));
  const names = textures.get(key)?.frames.map(({ name }) => name) ?? [];
  return names
    .sort((a, b) => digitsOf(a) - digitsOf(b))
    .map((frame) => ({ key, frame, duration: 0 }));
}
