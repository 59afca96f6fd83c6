import type { Bytes } from '../base/bytes';
import { transferring } from '../base/remote';
import type { WorkerPool } from '../base/worker-pool';
import { alphaKindOf } from '../formats/image/channels';
import { shrinkToFit } from '../formats/image/resize';
import { makeFile, makeImage } from './convert/make-file';
import { decodeAnyImage } from './decode-image';
import { inspect } from './inspect';

interface ImageFile {
  readonly path: string;
  readonly bytes: Bytes;
}

/** What a texture worker can do. Each job takes plain data and returns plain data. */
export const textureJobs = {
  decode: transferring(async ({ bytes, path, maxSize }: ImageFile & { readonly maxSize: number }) =>
    shrinkToFit(await decodeAnyImage(bytes, path), maxSize),
  ),
  isSeeThrough: async ({ bytes, path }: ImageFile) =>
    alphaKindOf(await decodeAnyImage(bytes, path)) !== 'opaque',
  compose: transferring(makeImage),
  convert: transferring(makeFile),
  inspect: transferring(inspect),
};

export type TexturePool = WorkerPool<typeof textureJobs>;
