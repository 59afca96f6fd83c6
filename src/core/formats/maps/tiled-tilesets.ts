import { getOrCreate } from '../../base/collections';
import type { Size } from '../image/image';
import type { Rectangle } from '../sprites/sheet';
import { Fields } from './fields';
import { boxOf, type MapFiles, type Picture, type Point, type Tile } from './tile-map';
import { colourOf, namedTiled, type TiledFile } from './tiled-file';

/** In place of a tile whose picture is missing, so that the map keeps its shape. */
const LOST = '#e0508080';

export interface TiledTile extends Tile {
  readonly offset: Point;
  /** The side or corner that an object's point is at, such as `bottomleft`. */
  readonly alignment: string;
  readonly keepsAspect: boolean;
}

/** The tiles of a map or a template by their global ids. Only those asked for are made. */
export class Tilesets {
  readonly #made = new Map<number, Promise<TiledTile | undefined>>();

  /** The last first. */
  private constructor(private readonly sets: readonly { first: number; set?: Tileset }[]) {}

  static async of(entries: readonly Fields[], from: string, files: MapFiles): Promise<Tilesets> {
    const sets = await Promise.all(
      entries.map(async (entry) => {
        const file = entry.has('source')
          ? await namedTiled(files, from, entry.text('source'))
          : { path: from, fields: entry };
        return { first: entry.number('firstgid', 1), set: file && new Tileset(file, files) };
      }),
    );
    return new Tilesets(sets.sort((a, b) => b.first - a.first));
  }

  /** Undefined for an id that no tileset has. `cell` is the size of the map's grid. */
  tile(id: number, cell: Size): Promise<TiledTile | undefined> {
    return getOrCreate(this.#made, id, async () => {
      const found = this.sets.find(({ first }) => first <= id);
      if (!found) return undefined;
      return found.set ? found.set.tile(id - found.first, cell) : tileOf(LOST, boxOf(cell), cell);
    });
  }
}

export class Tileset {
  readonly #fields: Fields;
  readonly #tiles: Map<number, Fields>;

  constructor(
    private readonly file: TiledFile,
    private readonly files: MapFiles,
  ) {
    this.#fields = file.fields;
    // Old files have an object by id, where new ones have a list.
    const entries = Object.entries(file.fields.child('tiles').all);
    this.#tiles = new Map(
      entries.map(([key, value]) => {
        const tile = new Fields(value);
        return [tile.number('id', Number(key)), tile];
      }),
    );
  }

  /** The ids of a collection's tiles, each of which has a picture of its own. */
  get collection(): number[] {
    return [...this.#tiles].flatMap(([id, tile]) => (tile.text('image') ? id : []));
  }

  async tile(id: number, cell: Size): Promise<TiledTile | undefined> {
    const [frame] = this.#tiles.get(id)?.list('animation') ?? [];
    if (frame) this.files.note('Animated tiles show their first frame.');
    const shown = frame?.number('tileid') ?? id;
    const own = this.#tiles.get(shown);
    const holder = own?.text('image') ? own : this.#fields;
    if (!holder.text('image')) return undefined;
    const picture = await this.pictureOf(holder);
    if (!picture) return tileOf(LOST, boxOf(cell), cell);
    const area = holder === own ? partOf(picture, own) : this.#areaIn(picture, shown);
    return area && tileOf(picture, area, cell, this.#fields);
  }

  pictureOf(holder = this.#fields): Promise<Picture | undefined> {
    return pictureIn({ ...this.file, fields: holder }, this.files);
  }

  /** Tiled counts columns by the picture as it is now, whatever the file says. */
  #areaIn(picture: Picture, id: number): Rectangle | undefined {
    const [width = 0, height = 0, margin = 0, spacing = 0] = [
      'tilewidth',
      'tileheight',
      'margin',
      'spacing',
    ].map((key) => this.#fields.number(key));
    const columns = Math.floor((picture.width - margin + spacing) / (width + spacing));
    const x = margin + (id % columns) * (width + spacing);
    const y = margin + Math.floor(id / columns) * (height + spacing);
    return width > 0 && height > 0 && y + height <= picture.height
      ? { x, y, width, height }
      : undefined;
  }
}

/** The picture of a tileset, a tile or an image layer. */
export function pictureIn({ path, fields }: TiledFile, files: MapFiles) {
  return files.picture(path, fields.text('image'), colourOf(fields, 'transparentcolor'));
}

function partOf(picture: Picture, tile: Fields): Rectangle {
  const [width, height] = [tile.number('width'), tile.number('height')];
  return boxOf(width && height ? { width, height } : picture, tile.number('x'), tile.number('y'));
}

function tileOf(source: Tile['source'], area: Rectangle, cell: Size, set = new Fields()) {
  const shift = set.child('tileoffset');
  const tile = {
    ...{ source, area, offset: { x: shift.number('x'), y: shift.number('y') } },
    alignment: set.text('objectalignment', 'unspecified'),
    keepsAspect: set.text('fillmode') === 'preserve-aspect-fit',
  };
  return { ...tile, box: boxFor(tile, set.text('tilerendersize') === 'grid' ? cell : area) };
}

/** Where a tile is drawn to fill `room`, from the bottom left corner of that. */
export function boxFor(tile: Omit<TiledTile, 'box'>, room: Size): Rectangle {
  const { area, offset, keepsAspect } = tile;
  const scales = [room.width / area.width, room.height / area.height];
  const [scaleX = 1, scaleY = 1] = keepsAspect ? scales.map(() => Math.min(...scales)) : scales;
  const [width, height] = [area.width * scaleX, area.height * scaleY];
  const x = offset.x * scaleX + (room.width - width) / 2;
  return { x, y: offset.y * scaleY - (room.height + height) / 2, width, height };
}
