import { getOrCreate } from '../../base/collections';
import type { Size } from '../image/image';
import { type Rectangle, rectanglePath } from '../sprites/sheet';
import { Cells } from './cells';
import { Fields } from './fields';
import { orthogonal } from './lattice';
import {
  boxOf,
  type Content,
  FLIP,
  type Item,
  itemsPart,
  type Layer,
  type MapFiles,
  type Part,
  type Picture,
  plainSprite,
  roundPath,
  type Scene,
  type Sprite,
} from './tile-map';

const BACKGROUND = 'background';
/** By the two bits of a tile's `f`. */
const FLIPS = [0, FLIP.x, FLIP.y, FLIP.x | FLIP.y];

/** Reads the levels of one project, which share its definitions and its layers. */
export class LevelReader {
  readonly #definitions = new Map<number, Fields>();
  readonly #tiles = new Map<Picture, Map<string, Sprite['tile']>>();
  /** The layers that some level shows. */
  readonly #shown = new Set([BACKGROUND]);

  constructor(
    private readonly defs: Fields,
    private readonly path: string,
    private readonly files: MapFiles,
  ) {
    for (const each of ['layers', 'entities', 'tilesets'].flatMap((key) => defs.list(key)))
      this.#definitions.set(each.number('uid'), each);
  }

  get layers(): Layer[] {
    const layers = this.defs.list('layers').map((layer): Omit<Layer, 'isHidden'> => ({
      id: layer.text('identifier'),
      name: layer.text('identifier'),
      kind: layer.text('__type') === 'Entities' ? 'objects' : 'tiles',
    }));
    layers.push({ id: BACKGROUND, name: 'Level background', kind: 'picture' });
    return layers.map((layer) => ({ ...layer, isHidden: !this.#shown.has(layer.id) }));
  }

  async read(level: Fields, x: number, y: number): Promise<Scene> {
    const size = { width: level.number('pxWid'), height: level.number('pxHei') };
    const parts: Part[] = [
      { ...itemsPart(await this.#backgroundOf(level, size), [BACKGROUND]), x, y },
    ];
    for (const layer of level.list('layerInstances').reverse()) {
      const id = layer.text('__identifier');
      if (layer.flag('visible', true)) this.#shown.add(id);
      parts.push({
        x: x + layer.number('__pxTotalOffsetX'),
        y: y + layer.number('__pxTotalOffsetY'),
        layers: [id],
        opacity: layer.number('__opacity', 1),
        content: await this.#contentOf(layer),
      });
    }
    const summary = `${size.width} × ${size.height} pixels`;
    return { name: level.text('identifier'), summary, bounds: boxOf(size, x, y), parts };
  }

  #definition(holder: Fields, key: string): Fields {
    return this.#definitions.get(holder.number(key, NaN)) ?? new Fields();
  }

  async #pictureOf(tileset: Fields): Promise<Picture | undefined> {
    if (tileset.has('embedAtlas')) this.files.note('LDtk’s built-in icons are not drawn.');
    const name = tileset.text('relPath');
    return name ? this.files.picture(this.path, name) : undefined;
  }

  /** Sprites share their tiles, so that a painter prepares each once. */
  #tileOf(source: Picture, area: Rectangle): Sprite['tile'] {
    const tiles = getOrCreate(this.#tiles, source, () => new Map<string, Sprite['tile']>());
    return getOrCreate(tiles, Object.values(area).join(), () => ({ source, area }));
  }

  async #backgroundOf(level: Fields, size: Size): Promise<Item[]> {
    const colour = plainSprite(level.text('__bgColor', '#0000'), boxOf(size));
    const name = level.text('bgRelPath');
    const source = name ? await this.files.picture(this.path, name) : undefined;
    if (!source) return [colour];
    if (level.text('bgPos') === 'Repeat') this.files.note('A repeating background is drawn once.');
    const place = level.child('__bgPos');
    const [corner, scale] = [place.child('topLeftPx'), place.child('scale')];
    const area = place.has('cropRect') ? rectangleOf(place.child('cropRect')) : boxOf(source);
    const [width, height] = [area.width * scale.number(0, 1), area.height * scale.number(1, 1)];
    const box = boxOf({ width, height }, corner.number(0), corner.number(1));
    return [colour, { kind: 'sprite', x: 0, y: 0, tile: { source, area }, box }];
  }

  async #contentOf(layer: Fields): Promise<Content> {
    if (layer.text('__type') === 'Entities') {
      const entities = layer.list('entityInstances').map((entity) => this.#entityOf(entity));
      return { kind: 'items', items: await Promise.all(entities) };
    }
    const definition = this.#definition(layer, 'layerDefUid');
    const tiles = [...layer.list('autoLayerTiles'), ...layer.list('gridTiles')];
    if (tiles.length === 0) return intGridOf(layer, definition);
    const tileset = [
      this.#definition(layer, '__tilesetDefUid'),
      this.#definition(definition, 'tilesetDefUid'),
      this.#definition(definition, 'autoTilesetDefUid'),
    ].find((each) => each.has('uid'));
    const source = tileset && (await this.#pictureOf(tileset));
    if (!source) return intGridOf(layer, definition);

    const [side, grid] = [tileset.number('tileGridSize'), layer.number('__gridSize')];
    const size = { width: side, height: side };
    // A tile that is not of its cell's size is placed by the layer's pivot.
    const [left, top] = ['X', 'Y'].map(
      (axis) => (grid - side) * definition.number(`tilePivot${axis}`),
    );
    const box = boxOf(size, left, top);
    const items = tiles.map((tile): Sprite => {
      const [at, from] = [tile.child('px'), tile.child('src')];
      return {
        ...{ kind: 'sprite', x: at.number(0), y: at.number(1), box },
        tile: this.#tileOf(source, boxOf(size, from.number(0), from.number(1))),
        flips: FLIPS[tile.number('f')],
        opacity: tile.number('a', 1),
      };
    });
    return { kind: 'items', items };
  }

  async #entityOf(entity: Fields): Promise<Item> {
    const definition = this.#definition(entity, 'defUid');
    const sizeOf = (key: string) => entity.number(key, definition.number(key));
    const pivoted = ({ width, height }: Size) =>
      boxOf(
        { width, height },
        -width * definition.number('pivotX'),
        -height * definition.number('pivotY'),
      );
    const room = pivoted({ width: sizeOf('width'), height: sizeOf('height') });
    const place = { x: entity.child('px').number(0), y: entity.child('px').number(1) };
    const tile = entity.child('__tile');
    const source = await this.#pictureOf(this.#definition(tile, 'tilesetUid'));
    if (!source) {
      const colour = entity.text('__smartColor', definition.text('color', '#ffffff'));
      const outline = definition.text('renderMode') === 'Ellipse' ? roundPath : rectanglePath;
      return { ...place, kind: 'shape', colour, path: outline(room) };
    }
    const area = tile.has('srcRect')
      ? rectangleOf(tile.child('srcRect'))
      : rectangleOf(tile, ['x', 'y', 'w', 'h']);
    const mode = definition.text('tileRenderMode');
    if (['Cover', 'Repeat', 'NineSlice'].includes(mode))
      this.files.note('An entity’s tile is stretched where LDtk repeats, slices or crops it.');
    const fit = Math.min(room.width / area.width, room.height / area.height);
    const scale = mode === 'FitInside' ? fit : mode.startsWith('FullSize') ? 1 : undefined;
    const box = scale ? pivoted({ width: area.width * scale, height: area.height * scale }) : room;
    const opacity = definition.number('tileOpacity', 1);
    return { ...place, kind: 'sprite', tile: this.#tileOf(source, area), box, opacity };
  }
}

function rectangleOf(fields: Fields, keys: readonly (string | number)[] = [0, 1, 2, 3]): Rectangle {
  const [x = 0, y = 0, width = 0, height = 0] = keys.map((key) => fields.number(key));
  return { x, y, width, height };
}

/** A grid of values in their colours. Before version 1, cells are listed and count from 0. */
function intGridOf(layer: Fields, definition: Fields): Content {
  const [side, columns] = [layer.number('__gridSize', 1), layer.number('__cWid', 1)];
  const size = { width: side, height: side };
  const cells = new Cells();
  const set = (at: number, value: number) =>
    cells.set(at % columns, Math.floor(at / columns), value);
  layer.values('intGridCsv').forEach((value, at) => set(at, Number(value)));
  for (const cell of layer.list('intGrid')) set(cell.number('coordId'), cell.number('v') + 1);
  const tiles = definition.list('intGridValues').map((each, at) => {
    const tile = { source: each.text('color'), area: boxOf(size), box: boxOf(size, 0, -side) };
    return [each.number('value', at + 1), tile] as const;
  });
  return { kind: 'grid', lattice: orthogonal(size), cells, tiles: new Map(tiles) };
}
