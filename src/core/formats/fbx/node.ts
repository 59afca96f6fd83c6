import type { Span } from '../../base/problem';

/** A part of a texture or a video, in either form of FBX. */
export interface FbxNode {
  readonly name: string;
  /** Where that texture or video starts. */
  readonly owner: number;
  /** Spans are in bytes, without quotes or lengths. */
  readonly strings: { readonly text: string; readonly span: Span }[];
}

/** FBX calls an image file a video, and each use of it a texture. Both hold its name. */
export function isTextureNode(name: string, parent: string | undefined): boolean {
  return parent === 'Objects' && (name === 'Video' || name === 'Texture');
}
