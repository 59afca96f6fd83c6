import type { Bytes } from '../../base/bytes';
import { getOrCreate } from '../../base/collections';
import { CORNER_BYTES, END_TAG } from './layout';
import type { Face, Lod, Uv, Vector3 } from './model';

const VERSION = 257;
const LOD_VERSION = [28, 256];

/** An editable (MLOD) model. Corners at one position share a point, so the mesh is welded. */
export function writeModel(lods: readonly Lod[]): Bytes {
  return Uint8Array.from(
    [text('MLOD'), u32(VERSION, lods.length), ...lods.flatMap(lodParts)].flat(),
  );
}

function lodParts({ faces, resolution }: Lod): number[][] {
  const points = new VectorTable();
  const normals = new VectorTable();
  const faceParts = faces.flatMap(({ corners, texture, material }) => [
    u32(corners.length),
    ...corners.flatMap(({ position, normal, uv }) => [
      u32(points.indexOf(position), normals.indexOf(normal)),
      f32(...uv),
    ]),
    zeros((4 - corners.length) * CORNER_BYTES + 4),
    text(`${texture}\0${material}\0`),
  ]);
  return [
    text('P3DM'),
    u32(...LOD_VERSION, points.vectors.length, normals.vectors.length, faces.length, 0),
    ...points.vectors.map((point) => f32(...point, 0)),
    ...normals.vectors.map(([x, y, z]) => f32(-x, -y, -z)),
    ...faceParts,
    text('TAGG'),
    ...selectionTags(faces, points),
    ...uvTags(faces),
    tag(END_TAG, []),
    f32(resolution),
  ];
}

function selectionTags(faces: readonly Face[], points: VectorTable): number[][] {
  const namesOf = ({ proxy, selections = [] }: Face) => [proxy ?? [], selections].flat();
  return [...new Set(faces.flatMap(namesOf))].map((name) => {
    const isMember = (face: Face) => namesOf(face).includes(name);
    const weights = zeros(points.vectors.length);
    for (const { corners } of faces.filter(isMember)) {
      for (const { position } of corners) weights[points.indexOf(position)] = 1;
    }
    return tag(name, [...weights, ...faces.map((face) => Number(isMember(face)))]);
  });
}

function uvTags(faces: readonly Face[]): number[][] {
  const corners = faces.flatMap((face) => face.corners);
  const sets: Uv[][] = [corners.map(({ uv }) => uv)];
  if (corners.some(({ uv1 }) => uv1)) sets.push(corners.map(({ uv, uv1 }) => uv1 ?? uv));
  return sets.map((set, id) => tag('#UVSet#', [...u32(id), ...set.flatMap((uv) => f32(...uv))]));
}

class VectorTable {
  readonly vectors: Vector3[] = [];
  readonly #indices = new Map<string, number>();

  indexOf(vector: Vector3): number {
    return getOrCreate(this.#indices, vector.join(), () => this.vectors.push(vector) - 1);
  }
}

const tag = (name: string, data: number[]) => [1, ...text(name), 0, ...u32(data.length), ...data];
const text = (value: string) => [...new TextEncoder().encode(value)];
const u32 = (...values: number[]) => [...new Uint8Array(Uint32Array.from(values).buffer)];
const f32 = (...values: number[]) => [...new Uint8Array(Float32Array.from(values).buffer)];
const zeros = (length: number) => new Array<number>(length).fill(0);
