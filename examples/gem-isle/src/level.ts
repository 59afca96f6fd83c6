import type { Loader } from 'packwright/runtime';
import type { Model } from 'packwright/three';
import { BoxGeometry, Group, Mesh, MeshLambertMaterial, type Object3D, type Texture } from 'three';

interface LevelFile {
  name: string;
  ground: string;
  /** A model's id for each letter in the rows. */
  legend: Record<string, string>;
  rows: string[];
}

export interface Level {
  name: string;
  island: Group;
  start: [x: number, z: number];
  /** The cells that can be walked on, and the gems, by `x,z`. */
  open: Set<string>;
  gems: Map<string, Object3D>;
  destroy(): void;
}

export const soil = new MeshLambertMaterial();

/** Builds an island from its map. The texture and the models that the map names load first. */
export const levelLoader: Loader<Level> = {
  name: 'level',
  types: ['level'],
  async dependencies(asset) {
    const { ground, legend }: LevelFile = JSON.parse(await asset.text());
    return [ground, ...Object.values(legend)];
  },
  async load(asset, { get }) {
    const { name, ground, legend, rows }: LevelFile = JSON.parse(await asset.text());
    const block = new BoxGeometry(1.02, 0.7, 1.02).translate(0, -0.35, 0);
    const top = new MeshLambertMaterial({ map: get(ground) as Texture });
    const claimed = new Map<Object3D, Model>();
    const level: Level = {
      name,
      island: new Group(),
      start: [0, 0],
      open: new Set(),
      gems: new Map(),
      destroy() {
        for (const [prop, model] of claimed) model.return(prop);
        level.island.removeFromParent();
        block.dispose();
        top.dispose();
      },
    };
    level.island.position.set((1 - rows[0].length) / 2, 0, (1 - rows.length) / 2);
    for (const [z, row] of rows.entries()) {
      for (const [x, letter] of [...row].entries()) {
        if (letter === ' ') continue;
        const tile = new Mesh(block, [soil, soil, top, soil, soil, soil]);
        tile.position.set(x, 0, z);
        tile.receiveShadow = true;
        level.island.add(tile);
        if (letter === '@') level.start = [x, z];
        if ('.@*'.includes(letter)) level.open.add(`${x},${z}`);
        if (!legend[letter]) continue;

        const model = get(legend[letter]) as Model;
        const prop = model.claim();
        claimed.set(prop, model);
        prop.position.set(x, 0, z);
        prop.rotation.y = x * 7 + z * 3;
        level.island.add(prop);
        if (letter === '*') level.gems.set(`${x},${z}`, prop);
      }
    }
    return level;
  },
  unload: (level) => level.destroy(),
};
