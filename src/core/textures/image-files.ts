import { extensionOf, nameOf } from '../files/path';

/** Whether the game loads the file as it is. */
export function isPaa(path: string): boolean {
  return ['paa', 'pac'].includes(extensionOf(path));
}

/** Whether a PAA can be made from the file. */
export function isSourceImage(path: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(path));
}

/**
 * Best first, for where one picture is saved in several formats: lossless, then lossy, and last
 * the working file that the others were exported from.
 */
// prettier-ignore
export const SOURCE_EXTENSIONS: readonly string[] = [
  'png', 'tga', 'tif', 'tiff', 'exr', 'bmp', 'jpg', 'jpeg', 'webp', 'dds', 'psd', 'psb',
];

export const SOURCE_FORMATS = 'PNG, TGA, JPEG, TIFF, BMP, WebP, PSD, EXR or DDS';

/** Image formats that are not read, by extension. */
// prettier-ignore
const UNREAD_FORMATS = new Map(Object.entries({
  gif: 'GIF', avif: 'AVIF', heic: 'HEIC', jxl: 'JPEG XL', jp2: 'JPEG 2000', hdr: 'Radiance HDR',
  ktx: 'KTX', ktx2: 'KTX 2', basis: 'Basis', edds: 'Enfusion DDS', vtf: 'Valve VTF', pcx: 'PCX',
  xcf: 'GIMP', kra: 'Krita', pdn: 'Paint.NET', afphoto: 'Affinity Photo',
}));

/** Why an image cannot be converted, if its format is one that is not read. */
export function refusalOf(path: string): string | undefined {
  const format = UNREAD_FORMATS.get(extensionOf(path));
  return format && `${format} files are not read. Save the picture as PNG or TGA.`;
}

export function isTextureFile(path: string): boolean {
  return isPaa(path) || isSourceImage(path);
}

/** macOS leaves a `._name` beside each file on a foreign disk. */
export function isMacTwin(path: string): boolean {
  return nameOf(path).startsWith('._');
}

/** Sorts source images so that the one to prefer comes first. */
export function byBestFormat(a: string, b: string): number {
  return SOURCE_EXTENSIONS.indexOf(extensionOf(a)) - SOURCE_EXTENSIONS.indexOf(extensionOf(b));
}
