import { messageOf } from '../../base/problem';
import { count } from '../../base/wording';
import { Fields, type Text } from './fields';
import {
  boxOf,
  itemsPart,
  type Layer,
  type MapFiles,
  type Part,
  type Scene,
  type Sprite,
  type Tile,
  type TileMap,
  unionOf,
} from './tile-map';
import { namedTiled, parseTiled, type TiledFile } from './tiled-file';
import { readTiledMap } from './tiled-map';
import { ObjectReader, tilesetsOfTemplate } from './tiled-objects';
import { Tileset } from './tiled-tilesets';

/** Reads any of Tiled's files: a map, a world, a tileset or a template. */
export async function readTiled(text: Text, files: MapFiles): Promise<TileMap> {
  const file = await parseTiled(text);
  const has = (key: string) => file.fields.has(key);
  if (has('maps') || has('patterns')) return readWorld(file, files);
  if (has('layers') || has('orientation')) {
    const { layers, scene } = await readTiledMap(file, files);
    return { layers, scenes: [{ ...scene, name: '' }] };
  }
  if (!has('object') && !has('tilewidth'))
    throw new Error('The file holds no map, world, tileset or template of Tiled.');
  const { summary, sprites } = await (has('object') ? readTemplate : readTileset)(file, files);
  const bounds = unionOf(sprites.map(({ x, y, box }) => boxOf(box, x + box.x, y + box.y)));
  return { layers: [], scenes: [{ name: '', summary, bounds, parts: [itemsPart(sprites)] }] };
}

/** Each map is a group of its layers, and a scene of its own. */
async function readWorld({ path, fields: world }: TiledFile, files: MapFiles): Promise<TileMap> {
  if (world.list('patterns').length > 0)
    files.note('Maps that the world finds by a pattern are not drawn.');
  const layers: Layer[] = [];
  const scenes: Scene[] = [];
  for (const entry of world.list('maps')) {
    const [name, x, y] = [entry.text('fileName'), entry.number('x'), entry.number('y')];
    const file = await namedTiled(files, path, name);
    const noteFault = (error: unknown) => files.note(`${name}: ${messageOf(error)}`);
    const map = file && (await readTiledMap(file, files).catch(noteFault));
    if (!map) continue;
    const inMap = (id: string) => `${scenes.length} ${name}${id}`;
    const moved = ({ id, children, ...layer }: Layer): Layer => ({
      ...{ ...layer, id: inMap(id) },
      children: children?.map(moved),
    });
    layers.push(moved({ id: '', name, kind: 'group', isHidden: false, children: map.layers }));
    const { summary, bounds } = map.scene;
    const parts = map.scene.parts.map((part): Part => {
      return { ...part, x: x + part.x, y: y + part.y, layers: ['', ...part.layers].map(inMap) };
    });
    scenes.push({ name, summary, parts, bounds: boxOf(bounds, x + bounds.x, y + bounds.y) });
  }
  const whole = {
    name: 'All maps',
    summary: count(scenes.length, 'map'),
    bounds: unionOf(scenes.map(({ bounds }) => bounds)),
    parts: scenes.flatMap(({ parts }) => parts),
  };
  return { layers, scenes: [whole, ...scenes] };
}

/** Its picture, or the tiles of a collection in rows. */
async function readTileset(file: TiledFile, files: MapFiles) {
  const { fields } = file;
  const tileset = new Tileset(file, files);
  const cell = { width: fields.number('tilewidth'), height: fields.number('tileheight') };
  if (fields.text('image')) {
    const source = await tileset.pictureOf();
    const summary = `Tiles of ${cell.width} × ${cell.height}`;
    return { summary, sprites: source ? [spriteAt(0, 0, { source, area: boxOf(source) })] : [] };
  }
  const found = await Promise.all(tileset.collection.map((id) => tileset.tile(id, cell)));
  const tiles = found.filter((tile) => tile !== undefined);
  const covered = tiles.reduce((sum, { area }) => sum + area.width * area.height, 0);
  const [rowWidth, gap] = [Math.sqrt(covered * 2), Math.ceil(Math.sqrt(covered) / 100)];
  let [x, y, bottom] = [0, 0, 0];
  const sprites = tiles.map((tile) => {
    if (x > 0 && x + tile.area.width > rowWidth) [x, y] = [0, bottom + gap];
    const sprite = spriteAt(x, y, tile);
    x += tile.area.width + gap;
    bottom = Math.max(bottom, y + tile.area.height);
    return sprite;
  });
  return { summary: `A collection of ${count(tiles.length, 'tile')}`, sprites };
}

async function readTemplate({ path, fields }: TiledFile, files: MapFiles) {
  const tilesets = await tilesetsOfTemplate(fields, path, files);
  const reader = new ObjectReader({ path, files, tilesets, cell: { width: 16, height: 16 } });
  const items = await reader.itemsOf(new Fields({ objects: [fields.all.object] }));
  const sprites = items.filter((item) => item.kind === 'sprite');
  if (sprites.length === 0) files.note('A template without a tile is drawn only in its maps.');
  return { summary: 'A template', sprites };
}

function spriteAt(x: number, y: number, tile: Pick<Tile, 'source' | 'area'>): Sprite {
  return { kind: 'sprite', x, y, tile, box: boxOf(tile.area) };
}
