import { getOrCreate } from '../../base/collections';
import type { Size } from '../image/image';
import { rectanglePath } from '../sprites/sheet';
import { Fields } from './fields';
import {
  boxOf,
  FLIP_SHIFT,
  type Item,
  type Label,
  type MapFiles,
  type Point,
  roundPath,
  type Shape,
  TILE_BITS,
} from './tile-map';
import { colourOf, namedTiled } from './tiled-file';
import { boxFor, type TiledTile, Tilesets } from './tiled-tilesets';

const USUAL_COLOUR = '#a0a0a4';

/** What the objects of one map share. */
export interface ObjectSetting {
  readonly path: string;
  readonly files: MapFiles;
  readonly tilesets: Tilesets;
  readonly cell: Size;
  /** An isometric map's objects are placed along its axes, from this point on. */
  readonly isometricOrigin?: number;
}

export class ObjectReader {
  readonly #templates = new Map<string, Promise<{ base: Fields; tilesets?: Tilesets }>>();

  constructor(private readonly setting: ObjectSetting) {}

  /** In the order in which they are drawn. */
  async itemsOf(layer: Fields): Promise<Item[]> {
    const objects = layer.list('objects');
    if (layer.text('draworder') !== 'index') objects.sort((a, b) => a.number('y') - b.number('y'));
    const colour = colourOf(layer, 'color') ?? USUAL_COLOUR;
    const items = await Promise.all(objects.map((object) => this.#itemOf(object, colour)));
    return items.filter((item) => item !== undefined);
  }

  async #itemOf(own: Fields, colour: string): Promise<Item | undefined> {
    const { cell, isometricOrigin, files } = this.setting;
    const template = own.has('template') ? await this.#template(own.text('template')) : undefined;
    const object = template ? new Fields({ ...template.base.all, ...own.all }) : own;
    if (!object.flag('visible', true)) return undefined;

    const ratio = cell.width / cell.height / 2;
    const skew = isometricOrigin === undefined ? undefined : ([ratio, 0.5, -ratio, 0.5] as const);
    const [x, y] = [object.number('x'), object.number('y')];
    const placed = {
      ...(skew ? { x: (isometricOrigin ?? 0) + (x - y) * ratio, y: (x + y) / 2 } : { x, y }),
      rotation: object.number('rotation'),
      opacity: object.number('opacity', 1),
    };
    const size = { width: object.number('width'), height: object.number('height') };
    if (object.has('text')) return { ...placed, ...size, ...labelOf(object.child('text')) };

    const gid = object.number('gid');
    if (gid === 0) return { ...placed, kind: 'shape', path: pathOf(object, size), colour, skew };
    const tilesets = (own.has('gid') ? undefined : template?.tilesets) ?? this.setting.tilesets;
    const tile = await tilesets.tile(gid & TILE_BITS, cell);
    if (!tile) {
      files.note('Some objects show tiles that no tileset has.');
      return undefined;
    }
    const room = size.width && size.height ? size : tile.area;
    const [box, pivot] = [boxFor(tile, room), pivotOf(tile, skew)];
    const [left, bottom] = [-pivot.x * room.width, (1 - pivot.y) * room.height];
    const flips = gid >>> FLIP_SHIFT;
    return {
      ...placed,
      kind: 'sprite',
      tile,
      flips,
      box: boxOf(box, left + box.x, bottom + box.y),
    };
  }

  #template(name: string) {
    const { files, path } = this.setting;
    return getOrCreate(this.#templates, name, async () => {
      const file = await namedTiled(files, path, name);
      if (!file) return { base: new Fields() };
      const tilesets = await tilesetsOfTemplate(file.fields, file.path, files);
      return { base: file.fields.child('object'), tilesets };
    });
  }
}

export function tilesetsOfTemplate(template: Fields, path: string, files: MapFiles) {
  return Tilesets.of(template.has('tileset') ? [template.child('tileset')] : [], path, files);
}

function pivotOf({ alignment }: TiledTile, skew: Shape['skew']): Point {
  const usual = skew ? 'bottom' : 'bottomleft';
  const name = alignment === 'unspecified' ? usual : alignment;
  return { x: shareOf(name, 'left', 'right'), y: shareOf(name, 'top', 'bottom') };
}

function shareOf(name: string, start: string, end: string): number {
  return name.includes(start) ? 0 : name.includes(end) ? 1 : 0.5;
}

function pathOf(object: Fields, size: Size): string {
  const through = (key: string) =>
    `M${object
      .list(key)
      .map((point) => `${point.number('x')} ${point.number('y')}`)
      .join('L')}`;
  if (object.has('polygon')) return `${through('polygon')}z`;
  if (object.has('polyline')) return through('polyline');
  if (object.flag('point') || (size.width === 0 && size.height === 0)) return '';
  if (object.flag('capsule')) return roundPath(boxOf(size), Math.min(size.width, size.height) / 2);
  return object.flag('ellipse') ? roundPath(boxOf(size)) : rectanglePath(boxOf(size));
}

function labelOf(text: Fields): Omit<Label, keyof Point | keyof Size> {
  const style = ['italic', 'bold'].filter((key) => text.flag(key)).join(' ');
  const family = JSON.stringify(text.text('fontfamily', 'sans-serif'));
  return {
    kind: 'label',
    text: text.text('text'),
    font: `${style} ${text.number('pixelsize', 16)}px ${family}, sans-serif`,
    colour: colourOf(text, 'color') ?? '#000000',
    wraps: text.flag('wrap'),
    align: {
      x: shareOf(text.text('halign', 'left').replace('justify', 'left'), 'left', 'right'),
      y: shareOf(text.text('valign', 'top'), 'top', 'bottom'),
    },
  };
}
