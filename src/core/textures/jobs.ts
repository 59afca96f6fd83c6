import type { Bytes } from '../base/bytes';
import type { WorkerPool } from '../base/worker-pool';
import { shrinkToFit } from '../formats/image/resize';
import { decodeImage } from './decode-image';

export interface ImageFile {
  readonly path: string;
  readonly bytes: Bytes;
}

/** What a texture worker can do. Each job takes plain data and returns plain data. */
export const textureJobs = {
  decode: ({ bytes, path, maxSize }: ImageFile & { readonly maxSize: number }) =>
    shrinkToFit(decodeImage(bytes, path), maxSize),
};

export type TexturePool = WorkerPool<typeof textureJobs>;
