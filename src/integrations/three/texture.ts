import {
  ClampToEdgeWrapping,
  MirroredRepeatWrapping,
  NearestFilter,
  RepeatWrapping,
  SRGBColorSpace,
  Texture,
} from 'three';
import type { Loader } from '../../runtime/types';

interface Options {
  readonly repeat?: { readonly x?: number; readonly y?: number };
  readonly rotation?: number;
  readonly wrapS?: string;
  readonly wrapT?: string;
  readonly filter?: string;
  readonly premultiplyAlpha?: boolean;
  readonly colorSpace?: string;
}

function wrapping(name: string | undefined) {
  if (name === 'repeat') return RepeatWrapping;
  return name === 'mirror' ? MirroredRepeatWrapping : ClampToEdgeWrapping;
}

/** Loads pictures as textures, with `repeat`, `rotation`, `wrapS`, `wrapT` and `premultiplyAlpha`. */
export function textureLoader(): Loader<Texture<ImageBitmap>> {
  return {
    name: 'texture',
    types: ['image'],
    extensions: ['png', 'jpg', 'jpeg', 'webp', 'gif', 'avif'],
    async load(asset) {
      const options = asset.options as Options;
      const {
        repeat,
        rotation = 0,
        premultiplyAlpha = false,
        colorSpace = SRGBColorSpace,
      } = options;
      // WebGL neither flips nor premultiplies a bitmap, so the decoder does.
      const image = await asset.image({
        imageOrientation: 'flipY',
        premultiplyAlpha: premultiplyAlpha ? 'premultiply' : 'none',
        colorSpaceConversion: 'none',
      });
      const texture = new Texture(image);
      Object.assign(texture, {
        name: asset.id,
        flipY: false,
        rotation,
        premultiplyAlpha,
        colorSpace,
      });
      texture.repeat.set(repeat?.x ?? 1, repeat?.y ?? 1);
      texture.wrapS = wrapping(options.wrapS);
      texture.wrapT = wrapping(options.wrapT);
      if (options.filter === 'nearest') texture.magFilter = texture.minFilter = NearestFilter;
      texture.needsUpdate = true;
      return texture;
    },
    unload(texture) {
      texture.dispose();
      texture.image.close();
    },
  };
}
