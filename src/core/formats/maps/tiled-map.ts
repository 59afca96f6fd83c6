import { LIMITS } from '../../base/limits';
import { messageOf, ProblemError } from '../../base/problem';
import { count } from '../../base/wording';
import type { Size } from '../image/image';
import type { Rectangle } from '../sprites/sheet';
import type { Fields } from './fields';
import { boundsOf, isometric, type Lattice, orthogonal, staggered } from './lattice';
import {
  boxOf,
  type Content,
  itemsPart,
  type Layer,
  type MapFiles,
  type Part,
  plainSprite,
  type Scene,
  type Tile,
  TILE_BITS,
  unionOf,
} from './tile-map';
import { cellCountOf, cellsOf } from './tiled-cells';
import { colourOf, type TiledFile } from './tiled-file';
import { ObjectReader } from './tiled-objects';
import { pictureIn, Tilesets } from './tiled-tilesets';

const KINDS = new Map<string, Layer['kind']>([
  ['tilelayer', 'tiles'],
  ['objectgroup', 'objects'],
  ['imagelayer', 'picture'],
  ['group', 'group'],
]);

/** What a layer takes over from the groups around it. */
type Setting = Omit<Part, 'content'>;

export async function readTiledMap(file: TiledFile, files: MapFiles) {
  const { path, fields: map } = file;
  if (cellsIn(map) > LIMITS.mapCells) {
    const message = `The map has more than ${count(LIMITS.mapCells, 'cell')} in its layers, which is the limit of the preview.`;
    throw new ProblemError('too-large', message);
  }
  const cell = { width: map.number('tilewidth'), height: map.number('tileheight') };
  if (cell.width <= 0 || cell.height <= 0) throw new Error('The map gives its tiles no size.');
  const tilesets = await Tilesets.of(map.list('tilesets'), path, files);
  return new MapReader(file, files, tilesets, cell).read();
}

function cellsIn(group: Fields): number {
  return group.list('layers').reduce((sum, each) => sum + cellCountOf(each) + cellsIn(each), 0);
}

function latticeOf(map: Fields, cell: Size): Lattice {
  const orientation = map.text('orientation', 'orthogonal');
  const stagger = {
    byColumn: map.text('staggeraxis') === 'x',
    shiftsEven: map.text('staggerindex') === 'even',
  };
  if (orientation === 'orthogonal') return orthogonal(cell, map.text('renderorder'));
  if (orientation === 'isometric') return isometric(cell, map.number('height'));
  if (orientation === 'staggered') return staggered(cell, stagger);
  if (orientation === 'hexagonal')
    return staggered(cell, { ...stagger, side: map.number('hexsidelength') });
  throw new ProblemError('unsupported', `Maps of the orientation "${orientation}" are not drawn.`);
}

class MapReader {
  readonly #lattice: Lattice;
  readonly #objects: ObjectReader;
  readonly #tiles = new Map<number, Tile>();
  readonly #drawn: { setting: Setting; content: Content }[] = [];

  constructor(
    private readonly file: TiledFile,
    private readonly files: MapFiles,
    private readonly tilesets: Tilesets,
    private readonly cell: Size,
  ) {
    const { path, fields: map } = file;
    this.#lattice = latticeOf(map, cell);
    const isometricOrigin =
      map.text('orientation') === 'isometric' ? (map.number('height') * cell.width) / 2 : undefined;
    this.#objects = new ObjectReader({ path, files, tilesets, cell, isometricOrigin });
  }

  async read(): Promise<{ layers: Layer[]; scene: Omit<Scene, 'name'> }> {
    const { fields: map } = this.file;
    const layers = await this.#layersOf(map, { x: 0, y: 0, layers: [], opacity: 1 });
    const range = this.#range();
    const area = boundsOf(this.#lattice, range);
    const bounds = unionOf([
      area,
      ...this.#drawn.map(({ setting: { x, y }, content }) => {
        if (content.kind === 'picture') return boxOf(content.picture, x, y);
        return content.kind === 'grid' ? boxOf(area, area.x + x, area.y + y) : area;
      }),
    ]);
    const colour = colourOf(map, 'backgroundcolor');
    const parts = this.#drawn.map(({ setting, content }): Part => {
      if (content.kind !== 'picture') return { ...setting, content };
      const over = boxOf(bounds, bounds.x - setting.x, bounds.y - setting.y);
      return { ...setting, content: { ...content, repeats: { ...content.repeats, over } } };
    });
    if (colour) parts.unshift(itemsPart([plainSprite(colour, bounds)]));
    const summary = [
      `${range.width} × ${range.height} tiles of ${this.cell.width} × ${this.cell.height}`,
      ...(map.text('orientation', 'orthogonal') === 'orthogonal' ? [] : [map.text('orientation')]),
      ...(map.flag('infinite') ? ['infinite'] : []),
    ].join(', ');
    return { layers, scene: { summary, bounds, parts } };
  }

  /** An infinite map is as large as what has been painted on it. */
  #range(): Rectangle {
    const { fields: map } = this.file;
    const extents = this.#drawn.flatMap(({ content }) =>
      content.kind === 'grid' ? (content.cells.extent ?? []) : [],
    );
    return map.flag('infinite') && extents.length > 0
      ? unionOf(extents)
      : boxOf({ width: map.number('width'), height: map.number('height') });
  }

  async #layersOf(group: Fields, around: Setting): Promise<Layer[]> {
    const layers: Layer[] = [];
    for (const [at, layer] of group.list('layers').entries()) {
      const name = layer.text('name', 'Unnamed');
      const kind = KINDS.get(layer.text('type'));
      if (!kind) {
        this.files.note(`The layer "${name}" is of an unknown type, and is not drawn.`);
        continue;
      }
      const id = `${around.layers.at(-1) ?? ''}/${at} ${name}`;
      const tint = colourOf(layer, 'tintcolor');
      const setting = {
        x: around.x + layer.number('offsetx'),
        y: around.y + layer.number('offsety'),
        layers: [...around.layers, id],
        opacity: around.opacity * layer.number('opacity', 1),
        tints: [...(around.tints ?? []), ...(tint ? [tint] : [])],
        blend: layer.text('mode'),
      };
      if (layer.number('parallaxx', 1) !== 1 || layer.number('parallaxy', 1) !== 1)
        this.files.note('Layers are drawn without their parallax.');
      const children = kind === 'group' ? await this.#layersOf(layer, setting) : undefined;
      const content = await this.#contentOf(layer, kind).catch((error: unknown) =>
        this.files.note(`The layer "${name}" is not drawn: ${messageOf(error)}.`),
      );
      if (content) this.#drawn.push({ setting, content });
      layers.unshift({ id, name, kind, isHidden: !layer.flag('visible', true), children });
    }
    return layers;
  }

  async #contentOf(layer: Fields, kind: Layer['kind']): Promise<Content | undefined> {
    if (kind === 'objects') return { kind: 'items', items: await this.#objects.itemsOf(layer) };
    if (kind === 'tiles') return this.#gridOf(layer);
    if (!layer.text('image')) return undefined;
    const picture = await pictureIn({ ...this.file, fields: layer }, this.files);
    const [x, y] = [layer.flag('repeatx'), layer.flag('repeaty')];
    return picture && { kind: 'picture', picture, repeats: { x, y, over: boxOf(picture) } };
  }

  async #gridOf(layer: Fields): Promise<Content> {
    const cells = cellsOf(layer);
    const ids = new Set(Array.from(cells.values(), (value) => value & TILE_BITS));
    await Promise.all(
      [...ids].map(async (id) => {
        const tile = await this.tilesets.tile(id, this.cell);
        if (tile) this.#tiles.set(id, tile);
        else this.files.note(`"${layer.text('name')}" has tiles that no tileset has.`);
      }),
    );
    return { kind: 'grid', lattice: this.#lattice, cells, tiles: this.#tiles };
  }
}
