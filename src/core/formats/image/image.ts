import type { Bytes } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Rows from the top, four bytes a pixel. Alpha is not premultiplied. */
export interface RgbaImage extends Size {
  readonly pixels: Bytes;
}

export function describeSize({ width, height }: Size): string {
  return `${width}×${height}`;
}

export function badImage(format: string, reason: string): ProblemError {
  return new ProblemError('bad-image', `This ${format} file cannot be read: ${reason}.`);
}

export function cutShort(format: string): ProblemError {
  return badImage(format, 'it ends before its pixels do, so it was probably cut short');
}

/** Call this on a header's size before making room for it. */
export function checkSize(format: string, size: Size): void {
  if (size.width === 0 || size.height === 0) throw badImage(format, 'it has no pixels');
  if (Math.max(size.width, size.height) <= LIMITS.imageSide) return;
  const limit = LIMITS.imageSide.toLocaleString('en');
  const message = `The image says it is ${describeSize(size)}, and the limit for a side is ${limit}.`;
  throw new ProblemError('too-large', message);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function asciiAt(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}
