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

export function decodeImage(bytes: Bytes, settings?: ImageBitmapOptions): Promise<ImageBitmap> {
  return createImageBitmap(new Blob([bytes]), settings).catch(() => {
    throw new ProblemError('bad-image', 'It is not a picture that this browser can decode.');
  });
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
