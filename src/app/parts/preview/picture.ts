import { extensionOf, nameOf } from '../../../core/files/path';
import { isPaa } from '../../../core/textures/image-files';
import { texturePool } from '../../../platform/browser/texture-pool';
import { type FileBytes, useFileBytes } from './file-bytes';
import { type Defer, useResource } from './resource';

/** A project's image in any format, ready to be drawn on a canvas. */
export function usePicture(path: string | undefined) {
  const file = useFileBytes(path);
  const { value, error } = useResource(file.data, loadPicture);
  return { picture: value, error: file.error ?? error };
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
