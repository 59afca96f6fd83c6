import { extensionOf, nameOf } from '../../../core/files/path';
import type { RgbaImage } from '../../../core/formats/image/image';
import { isPaa } from '../../../core/textures/image-files';
import { texturePool } from '../../../platform/browser/texture-pool';
import { SHORT_CACHE, useFileQueries } from '../../session/queries';
import { type FileBytes, readNamed, useFileBytes } from './file-bytes';
import { type Defer, useResource } from './resource';

/** A project's image in any format, ready to be drawn on a canvas. */
export function usePicture(path: string | undefined) {
  const file = useFileBytes(path);
  const { value, error } = useResource(file.data, loadPicture);
  return { picture: value, error: file.error ?? error };
}

/** Several pictures by their paths, or why each cannot be shown. The last set stays until the next is ready. */
export function usePictures(paths: readonly string[]) {
  const { results, isPending } = useFileQueries(paths, ['named-bytes'], readNamed, SHORT_CACHE);
  return useResource(isPending ? undefined : results, loadPictures).value;
}

async function loadPictures(files: ReadonlyMap<string, FileBytes | Error>, defer: Defer) {
  const load = async (file: FileBytes | Error) =>
    file instanceof Error
      ? file
      : loadPicture(file, defer).catch((error: unknown) => error as Error);
  const entries = [...files].map(async ([path, file]) => [path, await load(file)] as const);
  return new Map(await Promise.all(entries));
}

export async function loadPicture(
  file: FileBytes,
  defer: Defer,
  options: ImageBitmapOptions = {},
): Promise<ImageBitmap> {
  const bitmap = await sourceOf(file)
    .then((source) => createImageBitmap(source, options))
    .catch((cause: unknown) => {
      const message = `${nameOf(file.path)} is damaged, or is a kind of image that cannot be shown.`;
      throw new Error(message, { cause });
    });
  defer(() => bitmap.close());
  return bitmap;
}

async function sourceOf({ path, bytes }: FileBytes): Promise<ImageBitmapSource> {
  const extension = extensionOf(path);
  if (extension === 'svg')
    return decodeAndRevoke(URL.createObjectURL(new Blob([bytes], { type: 'image/svg+xml' })));
  if (extension !== 'tga' && !isPaa(path)) return new Blob([bytes]);
  const { pixels, width, height } = await texturePool.withWorker((worker) =>
    worker.decode({ path, bytes, maxSize: Infinity }),
  );
  return new ImageData(new Uint8ClampedArray(pixels), width, height);
}

/** Decodes the image at an object URL, then revokes the URL. */
export async function decodeAndRevoke(url: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: url });
  await image.decode().finally(() => URL.revokeObjectURL(url));
  return image;
}

export function pixelsOf(picture: ImageBitmap): RgbaImage | undefined {
  const { width, height } = picture;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) return undefined;
  context.drawImage(picture, 0, 0);
  return {
    width,
    height,
    pixels: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer),
  };
}
