// A map as Tiled saves it, and its tileset.
import { blob, type Drawing, shade, sheetOf, stacked } from './paint/pixel-art';
import { length, mix, noise, random } from './paint/shading';

const TILE = 16;
const [COLUMNS, ROWS] = [34, 22];
const CAMP = { column: 20, row: 12 };
const SHADOW = 0x10302850;

/** Each ground's rim, its edge, its body and the specks on it, and the height at which it starts. */
const GROUNDS = [
  { name: 'Shallows', from: 0.1, colours: [0x2f86b5ff, 0x3794bfff, 0x43a5c9ff, 0x62bdd6ff] },
  { name: 'Sand', from: 0.27, colours: [0xe6f7f5ff, 0xd4b577ff, 0xebd398ff, 0xd9be80ff] },
  { name: 'Grass', from: 0.43, colours: [0x4a8a45ff, 0x86c25cff, 0x6fb052ff, 0x5c9c49ff] },
];

/** A ground has a tile for each choice of corners that it covers, given as four bits. */
function groundTile([rim, edge, body, speck]: readonly number[], corners: number): Drawing {
  const [a = 0, b = 0, c = 0, d = 0] = [0, 1, 2, 3].map((bit) => (corners >> bit) & 1);
  return (x, y) => {
    const [u, v] = [(x + 0.5) / TILE, (y + 0.5) / TILE];
    const ripple = 0.05 * Math.sin(2 * Math.PI * (u + 2 * v));
    const depth = mix(mix(a, b, u), mix(c, d, u), v) + ripple;
    if (depth < 0.4) return undefined;
    if (depth < 0.62) return depth < 0.5 ? rim : edge;
    return random(x >> 1, y + corners) > 0.96 ? speck : body;
  };
}

function sea(hasWave: boolean): Drawing {
  return (x, y) =>
    hasWave && x > 3 && x < 12 && y === 7 + ((x >> 1) & 1) ? 0x4b9cccff : 0x2673a8ff;
}

function cone(top: number, bottom: number, slope: number, ...colours: number[]): Drawing {
  return (x, y) => {
    const across = (x - 7.5) / (0.6 + (y - top) * slope);
    return y >= top && y <= bottom && Math.abs(across) < 1
      ? shade(colours, 0.5 - across / 2)
      : undefined;
  };
}

const NEEDLES = [0x1d4d3bff, 0x276447ff, 0x3a8251ff];
const LEAVES = [0x2a6340ff, 0x3b8344ff, 0x58a44bff, 0x9bd065ff];
const TRUNK = cone(10, 14, 0.1, 0x553620ff, 0x7a5230ff);
const shadow = (radius: number) => blob(8.5, 14, radius, 2, SHADOW);

const PROPS = {
  sea: sea(false),
  wave: sea(true),
  pine: stacked(cone(0, 6, 0.55, ...NEEDLES), cone(3, 12, 0.62, ...NEEDLES), TRUNK, shadow(6)),
  oak: stacked(blob(6, 5, 4, 4, ...LEAVES), blob(8, 7, 7, 5.5, ...LEAVES), TRUNK, shadow(6)),
  rock: stacked(blob(8, 11, 5, 3.6, 0x5d6673ff, 0x89929dff, 0xbcc3c9ff), shadow(6)),
  flowers: (x: number, y: number) =>
    random(x, y + 40) > 0.975
      ? shade([0xfff3d6ff, 0xf7cf4aff, 0xee7f8fff], random(y, x))
      : undefined,
  tent: stacked(cone(8, 14, 0.3, 0x3b2320ff), cone(3, 14, 0.62, 0xb8452fff, 0xe8743cff), shadow(8)),
  fire: stacked(
    cone(9, 12, 0.3, 0xffe27aff),
    cone(6, 12, 0.45, 0xf2762bff),
    blob(8, 13, 5, 2.4, 0x4d4f58ff, 0x89929dff),
  ),
};

const FIRST_PROP = GROUNDS.length * 16 + 1;
const idOf = (prop: keyof typeof PROPS) => FIRST_PROP + Object.keys(PROPS).indexOf(prop);

export function islandTiles() {
  const grounds = GROUNDS.flatMap(({ colours }) =>
    Array.from({ length: 16 }, (_, corners) => groundTile(colours, corners)),
  );
  return sheetOf([...grounds, ...Object.values(PROPS)], TILE, 8);
}

/** At a corner of the grid. The sea is at 0. */
function heightAt(column: number, row: number): number {
  const hill = (x: number, y: number, rx: number, ry: number) =>
    1 - length((column - x) / rx, (row - y) / ry);
  const land = Math.max(hill(13, 9.5, 12, 9), hill(21, 13, 11, 8), 0.6 * hill(28.5, 4.5, 5, 4));
  return land + 0.55 * (noise(column / 48, row / 48) - 0.5);
}

function cornersOver(level: number, column: number, row: number): number {
  const isOver = (bit: number) => heightAt(column + (bit & 1), row + (bit >> 1)) > level;
  return [0, 1, 2, 3].reduce((corners, bit) => corners | (isOver(bit) ? 1 << bit : 0), 0);
}

function propAt(column: number, row: number): number {
  const [across, down, chance] = [column - CAMP.column, row - CAMP.row, random(column, row)];
  if (across === 0 && down === 0) return idOf('fire');
  if (Math.abs(across) === 1 && down === -1) return idOf('tent');
  if (cornersOver(0.43, column, row) < 15)
    return cornersOver(0.27, column, row) === 15 && chance > 0.92 ? idOf('rock') : 0;
  if (length(across, down) > 3 && chance < (column < 15 ? 0.62 : 0.22))
    return idOf(random(row, column) < (column < 15 ? 0.8 : 0.2) ? 'pine' : 'oak');
  return chance > 0.75 ? idOf('flowers') : 0;
}

export function islandMap(image: string) {
  const tileLayer = (name: string, idAt: (column: number, row: number) => number) => ({
    ...{ name, type: 'tilelayer', width: COLUMNS, height: ROWS },
    data: Array.from({ length: COLUMNS * ROWS }, (_, at) =>
      idAt(at % COLUMNS, Math.floor(at / COLUMNS)),
    ),
  });
  const [x, y] = [(CAMP.column + 0.5) * TILE, (CAMP.row + 2) * TILE];
  const route = [
    [0, 0],
    [18, 22],
    [52, 30],
    [84, 58],
  ].map(([dx, dy]) => ({ x: dx, y: dy }));
  const layers = [
    tileLayer('Sea', (column, row) => idOf(random(row, column) > 0.88 ? 'wave' : 'sea')),
    ...GROUNDS.map(({ name, from }, at) =>
      tileLayer(name, (column, row) => {
        const corners = cornersOver(from, column, row);
        return corners && at * 16 + corners + 1;
      }),
    ),
    tileLayer('Trees and camp', propAt),
    {
      ...{ name: 'Markers', type: 'objectgroup', color: '#ffffff' },
      objects: [
        { id: 1, name: 'Start', point: true, x, y },
        { id: 2, name: 'To the boat', polyline: route, x, y },
      ].map((object) => ({ ...object, visible: true })),
    },
  ];
  const size = { tilewidth: TILE, tileheight: TILE };
  const sheet = { imagewidth: 8 * TILE, imageheight: 7 * TILE, columns: 8, tilecount: 56 };
  return {
    ...{
      type: 'map',
      version: '1.10',
      orientation: 'orthogonal',
      width: COLUMNS,
      height: ROWS,
      ...size,
    },
    tilesets: [{ firstgid: 1, name: 'Island', image, ...size, ...sheet }],
    layers: layers.map((layer, at) => ({
      id: at + 1,
      x: 0,
      y: 0,
      opacity: 1,
      visible: true,
      ...layer,
    })),
  };
}
