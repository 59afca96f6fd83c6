import wasmUrl from '@jsquash/webp/codec/dec/webp_dec.wasm?url&inline';
import decode, { init } from '@jsquash/webp/decode';
import type { Bytes } from '../base/bytes';
import { asciiAt, badImage, type RgbaImage } from './image/image';

const ANIMATED = 0x02;

let ready: Promise<void> | undefined;

export async function decodeWebp(bytes: Bytes): Promise<RgbaImage> {
  if (asciiAt(bytes, 12, 4) === 'VP8X' && (bytes[20] ?? 0) & ANIMATED) {
    throw badImage('WebP', 'it is an animation, and not one picture');
  }
  // The codec is part of this module, so that Node and a page that is offline both have it.
  ready ??= fetch(wasmUrl).then(async (codec) => init({ wasmBinary: await codec.arrayBuffer() }));
  await ready;
  const { width, height, data } = await decode(bytes.slice().buffer);
  return { width, height, pixels: new Uint8Array(data) };
}
