import { getOrCreate } from '../../base/collections';
import { yieldToEvents } from '../../base/work';
import type { Corner, Face } from '../../formats/p3d/model';
import type { StoredLod } from '../../formats/p3d/read';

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

/** What a config puts on one of a model's named selections. An empty name changes nothing. */
export interface Swap extends Pick<Face, 'texture' | 'material'> {
  readonly selection: string;
}

/** The level's faces as a config class has them. */
export function* facesWith(lod: StoredLod, swaps: readonly Swap[]): Generator<Face> {
  for (const face of lod.readFaces(swaps.map(({ selection }) => selection))) {
    const swap = swaps.findLast(({ selection }) => face.selections?.includes(selection));
    const [texture, material] = [swap?.texture || face.texture, swap?.material || face.material];
    yield swap ? { ...face, texture, material } : face;
  }
}

const FACES_PER_SLICE = 500;
const TRIANGLE = [0, 1, 2];
const QUAD = [0, 1, 2, 0, 2, 3];

/** In the order of their first faces. A large model takes a while, so this lets the page run. */
export async function sectionsOf(faces: Iterable<Face>, signal?: AbortSignal): Promise<Section[]> {
  const builders = new Map<string, SectionBuilder>();
  let done = 0;
  for (const face of faces) {
    if (++done % FACES_PER_SLICE === 0) await yieldToEvents(signal);
    if (face.proxy !== undefined) continue;
    const key = `${face.texture}\0${face.material}`;
    const builder = getOrCreate(builders, key, () => new SectionBuilder(face));
    for (const at of face.corners.length === 4 ? QUAD : TRIANGLE) builder.add(face.corners[at]);
  }
  return [...builders.values()].map((builder) => builder.finish());
}

class SectionBuilder {
  readonly #positions: number[] = [];
  readonly #normals: number[] = [];
  readonly #uv: number[] = [];
  readonly #uv1: number[] = [];

  constructor(private readonly first: Face) {}

  add(corner: Corner | undefined): void {
    if (!corner) return;
    const { position, normal, uv, uv1 = uv } = corner;
    // Negating Z leads out of the game's left-handed space.
    this.#positions.push(finite(position[0]), finite(position[1]), -finite(position[2]));
    this.#normals.push(normal[0], normal[1], -normal[2]);
    this.#uv.push(uv[0], uv[1]);
    this.#uv1.push(uv1[0], uv1[1]);
  }

  finish(): Section {
    const mesh = {
      positions: new Float32Array(this.#positions),
      normals: new Float32Array(this.#normals),
      uv: new Float32Array(this.#uv),
      uv1: new Float32Array(this.#uv1),
    };
    return { texture: this.first.texture, material: this.first.material, mesh };
  }
}

/** One point that is no number would spoil the bounds, and so hide the whole model. */
function finite(value: number): number {
  return Number.isFinite(value) ? value : 0;
}
