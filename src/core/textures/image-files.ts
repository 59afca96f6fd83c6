import { extensionOf } from '../files/path';

/** Whether the game loads the file as it is. */
export function isPaa(path: string): boolean {
  return ['paa', 'pac'].includes(extensionOf(path));
}

/** Whether a PAA can be made from the file. */
export function isSourceImage(path: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(path));
}

/** Best first, for where one picture is saved in several formats. */
export const SOURCE_EXTENSIONS: readonly string[] = ['png', 'tga', 'jpg', 'jpeg'];

export function isTextureFile(path: string): boolean {
  return isPaa(path) || isSourceImage(path);
}

/** Sorts source images so that the one to prefer comes first. */
export function byBestFormat(a: string, b: string): number {
  return SOURCE_EXTENSIONS.indexOf(extensionOf(a)) - SOURCE_EXTENSIONS.indexOf(extensionOf(b));
}
