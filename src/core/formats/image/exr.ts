import { FloatType } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import type { Bytes } from '../../base/bytes';
import { asciiAt, checkSize, cutShort, type RgbaImage, type Size, viewOf } from './image';
import { type Decoding, fromSamples } from './samples';

const MULTI_PART = 0x10;

export function decodeExr(bytes: Bytes, { isColour }: Decoding): RgbaImage {
  const size = sizeOf(bytes);
  checkSize('EXR', size);
  const { data } = new EXRLoader().setDataType(FloatType).parse(bytes.slice().buffer);
  if (!data) throw cutShort('EXR');
  const channels = data.length / (size.width * size.height);
  return fromSamples({
    ...size,
    values: data,
    channels,
    colourChannels: channels === 1 ? 1 : 3,
    white: 1,
    toSrgb: isColour,
    isPremultiplied: isColour,
    isUpsideDown: true,
  });
}

/** Walks every header, since the library never returns from one that is cut short. */
function sizeOf(bytes: Bytes): Size {
  let at = 8;
  const name = () => {
    const [start, end] = [at, bytes.indexOf(0, at)];
    if (end < 0) throw cutShort('EXR');
    at = end + 1;
    return asciiAt(bytes, start, Math.min(end - start, 255));
  };
  const int = (nth: number) => viewOf(bytes).getInt32(at + nth * 4, true);
  let size: Size | undefined;
  do {
    for (let attribute = name(); attribute !== ''; attribute = name()) {
      // Its type follows, then the length of its value, then the value.
      name();
      if (attribute === 'dataWindow')
        size ??= { width: int(3) - int(1) + 1, height: int(4) - int(2) + 1 };
      at += 4 + (int(0) >>> 0);
    }
  } while ((bytes[5] ?? 0) & MULTI_PART && bytes[at] !== 0);
  return { width: Math.max(0, size?.width ?? 0), height: Math.max(0, size?.height ?? 0) };
}
