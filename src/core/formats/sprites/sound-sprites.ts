import { type JsonNode, nodeAt, propertiesOf } from '../json/parse';
import { numberAt } from './atlas';

/** A named stretch of a sound, in seconds. */
export interface SoundRange {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** The ranges in the JSON that audiosprite writes and Phaser reads. */
export function readSpriteMap(root: JsonNode | undefined): SoundRange[] {
  return propertiesOf(nodeAt(root, ['spritemap'])).flatMap(({ name, value }) => {
    const [start, end] = [numberAt(value, 'start'), numberAt(value, 'end')];
    return start === undefined || end === undefined ? [] : { name, start, end };
  });
}
