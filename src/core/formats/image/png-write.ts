import { encode } from 'fast-png';
import type { Bytes } from '../../base/bytes';
import type { RgbaImage } from './image';

export function encodePng({ width, height, pixels }: RgbaImage): Bytes {
  return encode({ width, height, data: pixels }).slice();
}
