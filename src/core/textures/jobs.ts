import type { Bytes } from '../base/bytes';
import { transferring } from '../base/remote';
import type { WorkerPool } from '../base/worker-pool';
import { shrinkToFit } from '../formats/image/resize';
import { makeFile, makeImage } from './convert/make-file';
import { decodeImage } from './decode-image';
import { inspect } from './inspect';

interface ImageFile {
  readonly path: string;
  readonly bytes: Bytes;
}

/** What a texture worker can do. Each job takes plain data and returns plain data. */
export const textureJobs = {
  decode: transferring(({ bytes, path, maxSize }: ImageFile & { readonly maxSize: number }) =>
    shrinkToFit(decodeImage(bytes, path), maxSize),
  ),
  compose: transferring(makeImage),
  convert: transferring(makeFile),
  inspect: transferring(inspect),
};

export type TexturePool = WorkerPool<typeof textureJobs>;
