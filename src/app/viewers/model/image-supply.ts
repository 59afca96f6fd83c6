import { Loader, LoadingManager, type Object3D, Texture } from 'three';
import { getOrCreate } from '../../../core/base/collections';
import { messageOf } from '../../../core/base/problem';
import { paintAsClay, texturesOf, UNCHANGED_PIXELS } from './model';

/** FBX and OBJ count an image's rows from the bottom. */
export const BOTTOM_UP = { ...UNCHANGED_PIXELS, imageOrientation: 'flipY' } as const;

/** Gives a parser every image that it asks for, so that it fetches none. Textures fill in later. */
export class ImageSupply {
  readonly manager = new LoadingManager().addHandler(
    /(?:)/,
    Object.assign(new Loader(), { load: (name: string) => this.#textureNamed(name) }),
  );
  /** Why images could not be had. */
  readonly notes: string[] = [];
  readonly #pictures = new Map<string, Promise<ImageBitmap>>();
  readonly #filled: Promise<unknown>[] = [];

  constructor(private readonly pictureNamed: (name: string) => Promise<ImageBitmap>) {}

  async settled(): Promise<void> {
    await Promise.all(this.#filled);
  }

  #textureNamed(name: string): Texture {
    const texture = new Texture();
    const fill = (image: ImageBitmap) => Object.assign(texture, { image, needsUpdate: true });
    const picture = getOrCreate(this.#pictures, name, () => this.pictureNamed(name));
    this.#filled.push(picture.then(fill, (error: unknown) => this.notes.push(messageOf(error))));
    return texture;
  }
}

/** An empty texture would paint its surface black. */
export function dropEmptyTextures(object: Object3D): void {
  for (const { material, slot, texture } of texturesOf(object)) {
    if (texture.image) continue;
    Object.assign(material, { [slot]: null });
    if (slot === 'map') paintAsClay(material);
  }
}
