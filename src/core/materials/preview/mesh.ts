import { groupBy } from '../../base/collections';
import type { Face } from '../../formats/p3d/model';

/** Triangles in right-handed space, anticlockwise from outside, as WebGL takes them. */
export interface Mesh {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly uv: Float32Array;
  readonly uv1: Float32Array;
}

/** The faces of a model that share a texture and a material. */
export interface Section extends Pick<Face, 'texture' | 'material'> {
  readonly mesh: Mesh;
}

export function sectionsOf(faces: readonly Face[]): Section[] {
  const drawn = faces.filter((face) => face.proxy === undefined);
  const groups = groupBy(drawn, (face) => `${face.texture}\0${face.material}`);
  return [...groups].map(([key, group]) => {
    const [texture = '', material = ''] = key.split('\0');
    return { texture, material, mesh: meshOf(group) };
  });
}

function meshOf(faces: readonly Face[]): Mesh {
  const length = faces.reduce((sum, face) => sum + (face.corners.length - 2) * 3, 0);
  const [positions, normals] = [new Float32Array(length * 3), new Float32Array(length * 3)];
  const [uv, uv1] = [new Float32Array(length * 2), new Float32Array(length * 2)];
  let at = 0;
  for (const { corners } of faces) {
    for (const index of corners.length === 4 ? [0, 1, 2, 0, 2, 3] : [0, 1, 2]) {
      const corner = corners[index];
      if (!corner) continue;
      positions.set(corner.position, at * 3);
      normals.set(corner.normal, at * 3);
      uv.set(corner.uv, at * 2);
      uv1.set(corner.uv1 ?? corner.uv, at * 2);
      at++;
    }
  }
  return { positions: negateZ(positions), normals: negateZ(normals), uv, uv1 };
}

/** Out of the game's left-handed space. One point that is no number would hide the whole model. */
function negateZ(vectors: Float32Array): Float32Array {
  return vectors.map((value, at) => (Number.isFinite(value) ? value : 0) * (at % 3 === 2 ? -1 : 1));
}
