import { groupBy } from '../../base/collections';
import { messageOf } from '../../base/problem';
import { count } from '../../base/wording';
import { type Fields, jsonFields, type Text } from './fields';
import { LevelReader } from './ldtk-level';
import { type MapFiles, type Scene, type TileMap, unionOf } from './tile-map';

/** Between the levels of a linear world, which have no places of their own. */
const GAP = 32;

/** A project's worlds and levels or, given the file of one of its levels, that alone. */
export async function readLdtk(file: Text, files: MapFiles, only?: Text): Promise<TileMap> {
  const project = jsonFields(file);
  if (!project.has('defs')) throw new Error('The file is not a project of LDtk.');
  const reader = new LevelReader(project.child('defs'), file.path, files);
  if (only) {
    const scene = await reader.read(jsonFields(only), 0, 0);
    return { layers: reader.layers, scenes: [scene] };
  }

  async function withLayers(level: Fields): Promise<Fields> {
    const name = level.has('layerInstances') ? '' : level.text('externalRelPath');
    const text = name ? await files.text(file.path, name) : undefined;
    try {
      return text ? jsonFields(text) : level;
    } catch (error) {
      files.note(messageOf(error));
      return level;
    }
  }

  const worlds = [project, ...project.list('worlds')].filter(
    (world) => world.values('levels').length > 0,
  );
  const scenes: Scene[] = [];
  for (const world of worlds) {
    const prefix = worlds.length > 1 ? `${world.text('identifier')}: ` : '';
    const layout = world.text('worldLayout', 'LinearHorizontal');
    const levels: (Scene & { depth: number })[] = [];
    let next = 0;
    for (const level of world.list('levels')) {
      const [x, y] = placeOf(level, layout, next);
      next += level.number(layout === 'LinearVertical' ? 'pxHei' : 'pxWid') + GAP;
      const scene = await reader.read(await withLayers(level), x, y);
      levels.push({ ...scene, depth: level.number('worldDepth') });
    }
    for (const scene of [...overviewsOf(levels), ...levels])
      scenes.push({ ...scene, name: prefix + scene.name });
  }
  if (scenes.length === 0) throw new Error('The project has no levels.');
  return { layers: reader.layers, scenes };
}

function placeOf(level: Fields, layout: string, next: number): [x: number, y: number] {
  if (layout === 'LinearHorizontal') return [next, 0];
  return layout === 'LinearVertical' ? [0, next] : [level.number('worldX'), level.number('worldY')];
}

/** The levels side by side. Each depth is a scene, since they cover one another. */
function overviewsOf(levels: readonly (Scene & { depth: number })[]): Scene[] {
  const depths = [...groupBy(levels, ({ depth }) => depth)];
  return depths
    .filter(([, some]) => some.length > 1)
    .sort(([a], [b]) => Math.abs(a) - Math.abs(b))
    .map(([depth, some]) => ({
      name: depths.length > 1 ? `Levels at depth ${depth}` : 'All levels',
      summary: count(some.length, 'level'),
      bounds: unionOf(some.map(({ bounds }) => bounds)),
      parts: some.flatMap(({ parts }) => parts),
    }));
}
