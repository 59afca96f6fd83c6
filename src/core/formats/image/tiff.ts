import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import type { Bytes } from '../../base/bytes';
import { mapChannels } from './channels';
import { badImage, checkSize, cutShort, type RgbaImage } from './image';
import { type Decoding, fromSamples } from './samples';

const [INVERTED_GREY, GREY, RGB] = [0, 1, 2];
/** A palette, CMYK and YCbCr: the library turns these into RGB. */
const CONVERTED = [3, 5, 6];
const [UNSIGNED, FLOAT] = [1, 3];
const PREMULTIPLIED = 1;
const LOW_BIT_FIRST = 2;

/** The first page. */
export async function decodeTiff(bytes: Bytes, { isColour }: Decoding): Promise<RgbaImage> {
  const image = await (await fromArrayBuffer(bytes.slice().buffer)).getImage();
  const size = { width: image.getWidth(), height: image.getHeight() };
  checkSize('TIFF', size);
  await checkIsWhole(image, bytes.length);
  const tags = image.fileDirectory;
  const [depth, channels] = [image.getBitsPerSample(), image.getSamplesPerPixel()];
  const kind = tags.getValue('PhotometricInterpretation') ?? (channels < 3 ? GREY : RGB);
  const format = image.getSampleFormat();
  if ((await tags.loadValue('FillOrder')) === LOW_BIT_FIRST)
    throw badImage('TIFF', 'its bits are reversed');

  if (CONVERTED.includes(kind) && format === UNSIGNED && depth <= 8) {
    const values = await image.readRGB({ interleave: true });
    return fromSamples({ ...size, values, channels: 3, colourChannels: 3, white: 255 });
  }
  if (![INVERTED_GREY, GREY, RGB].includes(kind) || ![UNSIGNED, FLOAT].includes(format)) {
    throw badImage('TIFF', 'its colour mode is not read. Save it as RGB or greyscale');
  }
  const picture = fromSamples({
    ...size,
    values: await image.readRasters({ interleave: true }),
    channels,
    colourChannels: kind === RGB ? 3 : 1,
    white: format === FLOAT ? 1 : 2 ** depth - 1,
    toSrgb: format === FLOAT && isColour,
    isPremultiplied: tags.getValue('ExtraSamples')?.[0] === PREMULTIPLIED,
  });
  return kind === INVERTED_GREY ? mapChannels(picture, ['1-r', '1-g', '1-b', 'a']) : picture;
}

/** The library takes missing bytes for black. */
async function checkIsWhole({ fileDirectory, isTiled }: GeoTIFFImage, length: number) {
  const starts = await fileDirectory.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets');
  const sizes = await fileDirectory.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts');
  for (let at = 0; at < (starts?.length ?? 0); at++) {
    if (Number(starts?.[at]) + Number(sizes?.[at]) > length) throw cutShort('TIFF');
  }
}
