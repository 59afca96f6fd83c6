import { ProblemError } from '../../base/problem';
import { ByteReader } from '../byte-reader';
import {
  CORNER_BYTES,
  faceNames,
  type LodLayout,
  nameDecoder,
  NORMAL_BYTES,
  p3dFormatOf,
  POINT_BYTES,
  PROXY_MARK,
  readLayout,
} from './layout';
import type { Corner, Face, Uv, Vector3 } from './model';

/** A level of detail whose faces are decoded only when they are asked for. */
export interface StoredLod {
  readonly resolution: number;
  readonly faceCount: number;
  readFaces(selections?: readonly string[]): Iterable<Face>;
}

export function readModel(bytes: Uint8Array): StoredLod[] {
  if (p3dFormatOf(bytes) === 'odol') {
    throw new ProblemError('binarised-model', 'A binarised (ODOL) model cannot be drawn.');
  }
  return readLayout(bytes).map((lod) => ({
    resolution: lod.resolution,
    faceCount: lod.faces.length,
    readFaces: (selections = []) => readFaces(bytes, lod, selections),
  }));
}

function* readFaces(bytes: Uint8Array, lod: LodLayout, wanted: readonly string[]): Generator<Face> {
  const reader = new ByteReader(bytes, 'The model');
  const [textureName, materialName] = [nameDecoder(bytes), nameDecoder(bytes)];
  const proxies = proxiesByFace(bytes, lod);
  const weights = wanted.map((selection) => {
    const tag = lod.tags.find(({ name }) => name.toLowerCase() === selection.toLowerCase());
    return tag && bytes.subarray(tag.data.start + lod.pointCount, tag.data.end);
  });
  const nextUv1 = secondUvSet(reader, lod);
  for (const [index, offset] of lod.faces.entries()) {
    reader.at = offset;
    const length = reader.u32();
    if (length !== 3 && length !== 4) throw reader.damaged(`a face has ${length} corners`);
    const corners = Array.from({ length }, (_, at) => {
      reader.at = offset + 4 + at * CORNER_BYTES;
      return readCorner(reader, lod, nextUv1());
    });
    const [texture, material] = faceNames(bytes, offset);
    const proxy = proxies.get(index);
    const face = {
      corners,
      texture: textureName(texture),
      material: materialName(material),
      proxy,
    };
    const selections = wanted.filter((_, at) => weights[at]?.[index]);
    yield selections.length > 0 ? { ...face, selections } : face;
  }
}

function readCorner(reader: ByteReader, lod: LodLayout, uv1: Uv | undefined): Corner {
  const [point, normal] = [reader.u32(), reader.u32()];
  if (point >= lod.pointCount) throw reader.damaged('a face uses a point that is not there');
  const vectorAt = (offset: number, sign: number): Vector3 => [
    sign * reader.view.getFloat32(offset, true),
    sign * reader.view.getFloat32(offset + 4, true),
    sign * reader.view.getFloat32(offset + 8, true),
  ];
  const hasNormal = normal < lod.normalCount;
  return {
    position: vectorAt(lod.pointsAt + point * POINT_BYTES, 1),
    normal: hasNormal ? vectorAt(lod.normalsAt + normal * NORMAL_BYTES, -1) : [0, 1, 0],
    uv: [reader.f32(), reader.f32()],
    uv1,
  };
}

/** A selection holds a byte for each point, then one for each face. */
function proxiesByFace(bytes: Uint8Array, { tags, pointCount }: LodLayout): Map<number, string> {
  const proxies = new Map<number, string>();
  for (const { name, data } of tags) {
    if (!name.toLowerCase().startsWith(PROXY_MARK)) continue;
    bytes.subarray(data.start + pointCount, data.end).forEach((weight, face) => {
      if (weight > 0) proxies.set(face, name);
    });
  }
  return proxies;
}

/** A UV set holds its number, then a pair for each corner of each face. */
function secondUvSet({ view }: ByteReader, { tags }: LodLayout): () => Uv | undefined {
  const set = tags.filter(({ name }) => name === '#UVSet#')[1]?.data;
  let at = (set?.start ?? 0) + 4;
  return () => {
    if (!set || at + 8 > set.end) return undefined;
    at += 8;
    return [view.getFloat32(at - 8, true), view.getFloat32(at - 4, true)];
  };
}
