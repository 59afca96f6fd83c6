import type { Bytes } from '../core/base/bytes';
import { ProblemError } from '../core/base/problem';

type Rectangle = Record<'x' | 'y' | 'w' | 'h', number>;

/** A picture that `packwright bundle` has put into an atlas. */
interface Frame {
  /** On the page. */
  readonly frame: Rectangle;
  /** The frame's offset in the source picture, and that picture's size. */
  readonly trim?: Rectangle;
}

export function isFrame(options: object): options is Frame {
  return typeof (options as Partial<Frame>).frame?.w === 'number';
}

export async function decodeImage(
  path: string,
  body: Bytes | Blob,
  settings: ImageBitmapOptions = {},
): Promise<ImageBitmap> {
  const decode = (options: ImageBitmapOptions) =>
    createImageBitmap(body instanceof Blob ? body : new Blob([body]), options).catch(() => {
      throw new ProblemError('bad-image', 'It is not a picture that this browser can decode.');
    });
  const { premultiplyAlpha, colorSpaceConversion } = settings;
  if (!/\.webp$/i.test(path) || premultiplyAlpha === 'none') return decode(settings);
  // Chromium's WebP decoder rounds down where it multiplies by alpha, which its PNG decoder does not.
  const plain = await decode({ premultiplyAlpha: 'none', colorSpaceConversion });
  return createImageBitmap(plain, settings).finally(() => plain.close());
}

/** The source picture again, as `settings` would have decoded it. */
export async function cutFrame(
  { frame, trim }: Frame,
  settings: ImageBitmapOptions = {},
  pageWith: (settings: ImageBitmapOptions) => Promise<ImageBitmap>,
): Promise<ImageBitmap> {
  const { premultiplyAlpha, colorSpaceConversion } = settings;
  const pixels = { premultiplyAlpha, colorSpaceConversion };
  const page = await pageWith(pixels);
  const cut = await createImageBitmap(
    page,
    frame.x,
    frame.y,
    frame.w,
    frame.h,
    trim ? pixels : settings,
  );
  if (!trim) return cut;
  // What lies outside a bitmap is transparent.
  return createImageBitmap(cut, -trim.x, -trim.y, trim.w, trim.h, settings).finally(() =>
    cut.close(),
  );
}
