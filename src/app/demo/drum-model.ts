import type { Bytes } from '../../core/base/bytes';
import { pack } from './pack-bytes';

type Point = readonly [radius: number, height: number];

const SEGMENTS = 32;
const RADIUS = 0.29;
const HEIGHT = 0.88;

const rib = (at: number): Point[] => [
  [RADIUS, at - 0.02],
  [RADIUS + 0.012, at],
  [RADIUS, at + 0.02],
];
/** The outline that is turned around the axis, from the middle of the base to that of the lid. */
const OUTLINE: Point[] = [
  [0, 0],
  [RADIUS + 0.012, 0],
  ...rib(0.02).slice(1),
  ...rib(HEIGHT / 3),
  ...rib((2 * HEIGHT) / 3),
  ...rib(HEIGHT - 0.02).slice(0, 2),
  [RADIUS + 0.012, HEIGHT],
  [RADIUS - 0.008, HEIGHT],
  [RADIUS - 0.012, HEIGHT - 0.025],
  [0, HEIGHT - 0.025],
];

/** A red oil drum as binary glTF. */
export function drumModel(): Bytes {
  const { positions, normals, indices } = lathe();
  const parts = [
    Float32Array.from(positions),
    Float32Array.from(normals),
    Uint32Array.from(indices),
  ];
  let byteLength = 0;
  const bufferViews = parts.map((part) => {
    const view = { buffer: 0, byteOffset: byteLength, byteLength: part.byteLength };
    byteLength += part.byteLength;
    return view;
  });
  const vectors = { componentType: 5126, type: 'VEC3', count: positions.length / 3 };
  const reach = RADIUS + 0.012;
  const paint = {
    baseColorFactor: [0.55, 0.05, 0.03, 1],
    metallicFactor: 0.2,
    roughnessFactor: 0.4,
  };
  const json = JSON.stringify({
    asset: { version: '2.0', generator: 'Packwright demo' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name: 'Drum', mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2, material: 0 }] }],
    materials: [{ name: 'Red paint', pbrMetallicRoughness: paint }],
    accessors: [
      { bufferView: 0, ...vectors, min: [-reach, 0, -reach], max: [reach, HEIGHT, reach] },
      { bufferView: 1, ...vectors },
      { bufferView: 2, componentType: 5125, type: 'SCALAR', count: indices.length },
    ],
    bufferViews,
    buffers: [{ byteLength }],
  });
  const text = json.padEnd(Math.ceil(json.length / 4) * 4);
  const total = 28 + text.length + byteLength;
  return pack(
    'glTF',
    Uint32Array.of(2, total, text.length),
    'JSON',
    text,
    Uint32Array.of(byteLength),
    'BIN\0',
    ...parts,
  );
}

function lathe() {
  const mesh = { positions: [] as number[], normals: [] as number[], indices: [] as number[] };
  OUTLINE.slice(1).forEach((to, at) => {
    const from = OUTLINE[at] ?? to;
    const size = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [out, up] = [(to[1] - from[1]) / size, (from[0] - to[0]) / size];
    for (let step = 0; step <= SEGMENTS; step++) {
      const angle = (step / SEGMENTS) * 2 * Math.PI;
      const [x, z] = [Math.sin(angle), Math.cos(angle)];
      const first = mesh.positions.length / 3;
      for (const [radius, height] of [from, to]) {
        mesh.positions.push(radius * x, height, radius * z);
        mesh.normals.push(out * x, up, out * z);
      }
      if (step < SEGMENTS) mesh.indices.push(...[0, 2, 1, 1, 2, 3].map((corner) => first + corner));
    }
  });
  return mesh;
}
