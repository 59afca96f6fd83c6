import { ProblemError, type Span } from '../../base/problem';
import { ByteReader } from '../byte-reader';
import { checkNotLfsPointer } from '../lfs';
import { decodeName } from '../text/names';

export const POINT_BYTES = 16;
export const NORMAL_BYTES = 12;
export const CORNER_BYTES = 16;
/** A corner count, four corners and flags. The two names follow. */
const FACE_BYTES = 4 + 4 * CORNER_BYTES + 4;
export const END_TAG = '#EndOfFile#';
export const PROXY_MARK = 'proxy:';

interface Tag {
  readonly name: string;
  readonly nameSpan: Span;
  readonly data: Span;
}

/** Where the parts of one level of detail lie in an editable model. */
export interface LodLayout {
  readonly pointsAt: number;
  readonly pointCount: number;
  readonly normalsAt: number;
  readonly normalCount: number;
  /** Where each face starts. */
  readonly faces: readonly number[];
  readonly tags: readonly Tag[];
  readonly resolution: number;
}

/** MLOD is editable; ODOL is binarised. */
export function p3dFormatOf(bytes: Uint8Array): 'mlod' | 'odol' {
  const start = decodeName(bytes.subarray(0, 4));
  if (start.startsWith('MLOD')) return 'mlod';
  if (start.startsWith('ODOL')) return 'odol';
  checkNotLfsPointer(bytes);
  throw new ProblemError(
    'syntax',
    'This is not a P3D model: it starts with neither MLOD nor ODOL.',
  );
}

export function readLayout(bytes: Uint8Array): LodLayout[] {
  const reader = new ByteReader(bytes, 'The model');
  reader.skip(8);
  const lods = [];
  for (let left = reader.u32(); left > 0; left--) lods.push(readLod(reader));
  return lods;
}

/** The texture and the material that the face at `offset` names. */
export function faceNames(bytes: Uint8Array, offset: number): [texture: Span, material: Span] {
  const texture = nameAt(bytes, offset + FACE_BYTES);
  return [texture, nameAt(bytes, texture.end + 1)];
}

/** Decodes names in turn. Neighbouring faces nearly always repeat one, which costs a comparison. */
export function nameDecoder(bytes: Uint8Array): (span: Span) => string {
  let last: Span = { start: 0, end: 0 };
  let name = '';
  return (span) => {
    let same = span.end - span.start === last.end - last.start;
    for (let at = 0; same && span.start + at < span.end; at++) {
      same = bytes[span.start + at] === bytes[last.start + at];
    }
    if (!same) name = decodeName(bytes.subarray(span.start, span.end));
    last = span;
    return name;
  };
}

function nameAt(bytes: Uint8Array, start: number): Span {
  return { start, end: bytes.indexOf(0, start) };
}

function readLod(reader: ByteReader): LodLayout {
  const kind = reader.text(4);
  if (kind === 'SP3X') {
    const message = 'The model has the old SP3X layout. Save it again in Object Builder.';
    throw new ProblemError('syntax', message);
  }
  if (kind !== 'P3DM') throw reader.damaged('a level of detail should start here');
  reader.skip(8);
  const [pointCount, normalCount, faceCount] = [reader.u32(), reader.u32(), reader.u32()];
  reader.skip(4);
  const pointsAt = reader.skip(pointCount * POINT_BYTES);
  const normalsAt = reader.skip(normalCount * NORMAL_BYTES);
  const faces = [];
  while (faces.length < faceCount) {
    faces.push(reader.skip(FACE_BYTES));
    reader.skipString();
    reader.skipString();
  }
  const tags = readTags(reader);
  return { pointsAt, pointCount, normalsAt, normalCount, faces, tags, resolution: reader.f32() };
}

function readTags(reader: ByteReader): Tag[] {
  if (reader.text(4) !== 'TAGG') throw reader.damaged('the tags should start here');
  const tags = [];
  for (;;) {
    reader.skip(1);
    const start = reader.at;
    const name = reader.string();
    const nameSpan = { start, end: reader.at - 1 };
    const data = { start: reader.skip(reader.u32()), end: reader.at };
    if (name === END_TAG) return tags;
    tags.push({ name, nameSpan, data });
  }
}
