// What an engine cannot do with a sheet, a font or a map that is sound in itself.
import { examplesOf } from '../../base/wording';
import { itemsOf, nodeAt, stringOf } from '../../formats/json/parse';
import { readAtlas } from '../../formats/sprites/atlas';
import type { Description } from './describe';

type Limits = (file: Description) => (string | false | undefined)[];

const ENGINE_LIMITS: Partial<Record<string, Limits>> = {
  phaser({ type, form, references, json }) {
    const rotated = readAtlas(json)?.frames.filter(({ isRotated }) => isRotated) ?? [];
    const labelled = (wanted: string) =>
      references.filter(({ label }) => label === wanted).map(({ target }) => target);
    const [tilesets, pages] = [labelled('tileset'), labelled('page')];
    const isCompressed = itemsOf(nodeAt(json, ['layers'])).some((layer) =>
      stringOf(nodeAt(layer, ['compression'])),
    );
    return [
      rotated.length > 0 &&
        `Phaser draws rotated frames wrongly: ${examplesOf(rotated.map(({ name }) => name))}. Pack the sheet without rotation.`,
      form === 'map' &&
        tilesets.length > 0 &&
        `Phaser skips a tileset that is not embedded: ${examplesOf(tilesets)}. Embed it in the map.`,
      form === 'map' &&
        isCompressed &&
        'Phaser skips compressed layers. Save them as CSV or plain Base64.',
      type === 'bitmap-font' && form === 'text' && 'Phaser reads a bitmap font only as XML.',
      type === 'bitmap-font' &&
        pages.length > 1 &&
        'Phaser draws only the first page of a bitmap font.',
    ];
  },
  pixi: ({ type, form, text, json }) => [
    type === 'atlas' &&
      form === 'pages' &&
      'PixiJS cannot read a sheet with "textures". It needs a file for each page.',
    type === 'atlas' && !json && 'PixiJS reads a sheet only as JSON.',
    type === 'atlas' &&
      form === 'page' &&
      !nodeAt(json, ['meta']) &&
      'PixiJS needs "meta" in a sheet.',
    type === 'atlas' &&
      nodeAt(json, ['frames'])?.type === 'array' &&
      'PixiJS calls the frames of a list 0, 1, 2 and so on. Export the sheet as a hash to keep their names.',
    type === 'bitmap-font' &&
      form === 'text' &&
      !text.startsWith('info face=') &&
      'PixiJS reads a bitmap font as text only if it starts with "info face=".',
  ],
};

/** What the dialect's engine cannot do with this file, as messages. */
export function engineLimitsOf(dialect: string, file: Description): string[] {
  return ENGINE_LIMITS[dialect]?.(file).filter((limit) => typeof limit === 'string') ?? [];
}
