import type { Bytes } from '../../core/base/bytes';
import type { Face, Vector3 } from '../../core/formats/p3d/model';
import { writeModel } from '../../core/formats/p3d/write';
import { FRAME } from './surfaces/crate';

type Skin = Pick<Face, 'texture' | 'material'>;
/** Turns right, up and out, as seen from one side, into right-handed space. */
type Side = (point: Vector3) => Vector3;
/** Half a square's side, and its distance from the centre of the crate. */
type Ring = readonly [half: number, out: number];

const SIZE = 0.8;
const WALLS: Side[] = [
  ([x, y, z]) => [x, y, z],
  ([x, y, z]) => [z, y, -x],
  ([x, y, z]) => [-x, y, -z],
  ([x, y, z]) => [-z, y, x],
];
const LIDS: Side[] = [([x, y, z]) => [x, z, -y], ([x, y, z]) => [x, -z, y]];

const PANEL: Ring = [0.5 - FRAME - 0.014, 0.472];
/** From the outer edge inwards: a bevel, the frame, and the step down to the panel. */
const PROFILE: Ring[] = [[0.494, 0.494], [0.488, 0.5], [0.5 - FRAME, 0.5], PANEL];

/** A framed wooden crate with steel lids, standing on the ground. */
export function crateModel(wood: Skin, steel: Skin): Bytes {
  const faces = [
    ...WALLS.flatMap((side) => sideFaces(side, wood, wood)),
    ...LIDS.flatMap((side) => sideFaces(side, wood, steel)),
  ];
  return writeModel([{ resolution: 1, faces }]);
}

function sideFaces(side: Side, frame: Skin, panel: Skin): Face[] {
  const bands = PROFILE.slice(1).flatMap((inner, at) => {
    const outer = PROFILE[at] ?? inner;
    return [0, 1, 2, 3].map((turn) => {
      const [a, b] = [cornerOf(outer, turn), cornerOf(outer, turn + 1)];
      return face(side, frame, [a, b, cornerOf(inner, turn + 1), cornerOf(inner, turn)]);
    });
  });
  const corner = (turn: number) => cornerOf(PANEL, turn);
  return [...bands, face(side, panel, [corner(0), corner(1), corner(2), corner(3)])];
}

/** Anticlockwise from the bottom left. */
function cornerOf([half, out]: Ring, turn: number): Vector3 {
  return [turn === 1 || turn === 2 ? half : -half, turn === 2 || turn === 3 ? half : -half, out];
}

function face(side: Side, skin: Skin, points: [Vector3, Vector3, Vector3, Vector3]): Face {
  const [nx, ny, nz] = side(normalOf(points[0], points[1], points[2]));
  const corners = points.map((point) => {
    const [x, y, z] = side(point);
    // Negating Z leads into the game's left-handed space.
    const position: Vector3 = [x * SIZE, (y + 0.5) * SIZE, -z * SIZE];
    return { position, normal: [nx, ny, -nz], uv: [0.5 + point[0], 0.5 - point[1]] } as const;
  });
  return { ...skin, corners };
}

function normalOf(a: Vector3, b: Vector3, c: Vector3): Vector3 {
  const [ux, uy, uz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const [vx, vy, vz] = [c[0] - a[0], c[1] - a[1], c[2] - a[2]];
  const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  const size = Math.hypot(x, y, z);
  return [x / size, y / size, z / size];
}
