import { getCompositeImageData, initializeCanvas, type Psd, readPsd } from 'ag-psd';
import type { Bytes } from '../../base/bytes';
import { badImage, checkSize, cutShort, type RgbaImage, viewOf } from './image';
import { type Decoding, fromSamples } from './samples';

const HEADER_BYTES = 26;
const UNPACKED = 0;

// The library would take its pixel buffers from a canvas, which neither Node nor a worker has.
initializeCanvas(
  () => {
    throw new Error('There is no canvas.');
  },
  (width, height) =>
    ({ width, height, data: new Uint8ClampedArray(width * height * 4) }) as ImageData,
);

/** The flattened picture that Photoshop stores after the layers. */
export function decodePsd(bytes: Bytes, { isColour }: Decoding): RgbaImage {
  if (bytes.length < HEADER_BYTES) throw cutShort('PSD');
  const size = { width: viewOf(bytes).getUint32(18), height: viewOf(bytes).getUint32(14) };
  checkSize('PSD', size);
  const psd = readPsd(bytes, { useRawData: true, skipThumbnail: true, skipLinkedFilesData: true });
  const { versionInfo, alphaChannelNames } = psd.imageResources ?? {};
  if (versionInfo?.hasRealMergedData === false) {
    const reason = 'it holds only layers. Save it with Maximize Compatibility, or export a PNG';
    throw badImage('PSD', reason);
  }
  // A lone extra channel is alpha, as when Photoshop saves a TGA. The library skips one with a name.
  if (alphaChannelNames?.length === 1) alphaChannelNames.pop();
  const values = isWhole(psd) && getCompositeImageData(psd)?.data;
  if (!values) throw cutShort('PSD');
  const isFloat = values instanceof Float32Array;
  const white = isFloat ? 1 : 256 ** values.BYTES_PER_ELEMENT - 1;
  const toSrgb = isFloat && isColour;
  return fromSamples({ ...size, values, channels: 4, colourChannels: 3, white, toSrgb });
}

/** The library takes missing bytes for black. Packed rows have a table of their lengths before them. */
function isWhole(psd: Psd): boolean {
  const { rawCompositeData: data, width, height, channels = 0, bitsPerChannel = 8 } = psd;
  if (!data) return false;
  const [view, rows] = [viewOf(data), height * channels];
  if (view.getUint16(0) === UNPACKED)
    return data.length >= 2 + rows * Math.ceil((width * bitsPerChannel) / 8);
  const step = psd.rawCompositeDataInfo?.large ? 4 : 2;
  let length = 2 + rows * step;
  for (let at = 2; at < 2 + rows * step; at += step)
    length += step === 4 ? view.getUint32(at) : view.getUint16(at);
  return data.length >= length;
}
