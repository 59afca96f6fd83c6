import { ProblemError } from '../base/problem';
import type { ReadableFileSystem } from '../files/file-system';
import type { RgbaImage } from '../formats/image/image';
import { shrinkToFit } from '../formats/image/resize';
import { MAX_MIP_BYTES, MIP_HEADER_BYTES, mipSize } from '../formats/paa/paa';
import { type PaaHeader, readMip, readPaaHeader, USUAL_HEADER_BYTES } from '../formats/paa/read';
import { decodeAnyImage, pictureOf } from './decode-image';
import { isPaa } from './image-files';
import type { TexturePool } from './jobs';

export interface LoadOptions {
  /** The image is scaled down until no side is longer. Of a PAA, only one such mip is read. */
  readonly maxSize?: number;
  /** Decodes whole files off this thread. */
  readonly pool?: TexturePool;
  readonly signal?: AbortSignal;
}

const THUMBNAIL_SIZE = 256;
const THUMBNAIL_BYTES = 60_000;

/** A PAA or a source image as RGBA. Throws a `ProblemError` if it cannot be read. */
export function loadImage(
  fs: ReadableFileSystem,
  path: string,
  options: LoadOptions = {},
): Promise<RgbaImage> {
  return load(fs, path, options, Infinity);
}

/** Like `loadImage`, with the largest small mip that takes under 64 KB of reading. */
export function loadThumbnail(
  fs: ReadableFileSystem,
  path: string,
  options: LoadOptions = {},
): Promise<RgbaImage> {
  return load(
    fs,
    path,
    { ...options, maxSize: options.maxSize ?? THUMBNAIL_SIZE },
    THUMBNAIL_BYTES,
  );
}

async function load(
  fs: ReadableFileSystem,
  path: string,
  { maxSize = Infinity, pool, signal }: LoadOptions,
  maxBytes: number,
): Promise<RgbaImage> {
  if (isPaa(path) && maxSize < Infinity) {
    const small = await loadOneMip(fs, path, maxSize, maxBytes);
    if (small) return shrinkToFit(small, maxSize);
  }
  const read = async () => ({ bytes: await fs.read(path), path, maxSize });
  if (pool) return pool.withWorker(async (worker) => worker.decode(await read()), signal);
  return shrinkToFit(await decodeAnyImage((await read()).bytes, path), maxSize);
}

/** Undefined where the header does not lead to a sound mip: the whole file then decides. */
async function loadOneMip(
  fs: ReadableFileSystem,
  path: string,
  maxSize: number,
  maxBytes: number,
): Promise<RgbaImage | undefined> {
  try {
    const header = readPaaHeader(await fs.readRange(path, 0, USUAL_HEADER_BYTES));
    const places = placesOfMips(header);
    const place =
      places.find(
        ({ width, height, start, end = start }) =>
          Math.max(width, height) <= maxSize && end - start <= maxBytes,
      ) ?? places.at(-1);
    if (!place) return undefined;
    const { start, end = start + MIP_HEADER_BYTES + MAX_MIP_BYTES } = place;
    const mip = readMip(await fs.readRange(path, start, end), header.type);
    const isExpected = mip?.width === place.width && mip.height === place.height;
    return isExpected ? pictureOf(header, mip) : undefined;
  } catch (error) {
    if (error instanceof ProblemError && error.code === 'bad-image') return undefined;
    throw error;
  }
}

function placesOfMips(header: PaaHeader) {
  return header.offsets.map((start, level) => ({
    ...mipSize(header, level),
    start,
    end: header.offsets[level + 1],
  }));
}
