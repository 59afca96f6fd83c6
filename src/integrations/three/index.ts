// packwright/three. Every name that is exported here is promised for good.
import type { Texture } from 'three';
import type { Sound } from './audio';
import type { Model } from './model';

export { audioLoader, type Sound } from './audio';
export { type Model, modelLoader } from './model';
export { textureLoader } from './texture';

/** What these loaders give, for the interface that `packwright types` writes: `Assets<ThreeTypes>`. */
export interface ThreeTypes {
  glb: Model;
  gltf: Model;
  fbx: Model;
  image: Texture<ImageBitmap>;
  png: Texture<ImageBitmap>;
  jpg: Texture<ImageBitmap>;
  jpeg: Texture<ImageBitmap>;
  webp: Texture<ImageBitmap>;
  gif: Texture<ImageBitmap>;
  avif: Texture<ImageBitmap>;
  audio: Sound;
}
