import { type Bytes, concatBytes } from '../../base/bytes';
import type { Span } from '../../base/problem';

/** A part of a texture or a video, in either form of FBX. */
export interface FbxNode {
  readonly name: string;
  /** Where that texture or video starts. */
  readonly owner: number;
  /** Spans are in bytes, without quotes or lengths. */
  readonly strings: { readonly text: string; readonly span: Span }[];
}

export interface Splice extends Span {
  readonly text: Uint8Array;
}

/** FBX calls an image file a video, and each use of it a texture. Both hold its name. */
export function isTextureNode(name: string, parent: string | undefined): boolean {
  return parent === 'Objects' && (name === 'Video' || name === 'Texture');
}

/** The splices come in the order of the file. */
export function spliced(bytes: Bytes, splices: readonly Splice[]): Bytes {
  const parts = splices.flatMap(({ start, text }, at) => [
    bytes.subarray(splices[at - 1]?.end ?? 0, start),
    text,
  ]);
  return concatBytes([...parts, bytes.subarray(splices.at(-1)?.end ?? 0)]);
}
