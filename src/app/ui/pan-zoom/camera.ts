import type { Size } from '../../../core/formats/image/image';

/** Zoom, in CSS pixels per image pixel, and the image's offset from the view's centre. */
export interface Camera {
  readonly scale: number;
  readonly x: number;
  readonly y: number;
}

/** A place on the image, from 0 to 1 across and down. */
export type Spot = readonly [u: number, v: number];

const MARGIN = 12;
const LEAST_SCALE = 1 / 128;
const MAX_SCALE = 128;
export const ZOOM_STEP = Math.SQRT2;

export function fitted(image: Size, view: Size): Camera {
  const room = (side: number) => Math.max(1, side - 2 * MARGIN);
  const scale = Math.min(room(view.width) / image.width, room(view.height) / image.height);
  return { scale, x: 0, y: 0 };
}

/** The point at `x`, `y` from the centre of the view stays where it is. */
export function zoomed(camera: Camera, factor: number, x = 0, y = 0): Camera {
  const scale = Math.max(LEAST_SCALE, Math.min(MAX_SCALE, camera.scale * factor));
  const ratio = scale / camera.scale;
  return { scale, x: x + (camera.x - x) * ratio, y: y + (camera.y - y) * ratio };
}

/** Keeps some of the image at the centre of the view, so that it cannot be lost. */
export function panned({ scale, x, y }: Camera, image: Size, dx: number, dy: number): Camera {
  const within = (offset: number, side: number) =>
    Math.max((-side * scale) / 2, Math.min((side * scale) / 2, offset));
  return { scale, x: within(x + dx, image.width), y: within(y + dy, image.height) };
}

/** The place on the image that lies at `x`, `y` from the centre of the view. */
export function spotAt(camera: Camera, { width, height }: Size, x = 0, y = 0): Spot {
  return [
    0.5 + (x - camera.x) / (width * camera.scale),
    0.5 + (y - camera.y) / (height * camera.scale),
  ];
}

export function pixelAt([u, v]: Spot, { width, height }: Size): [x: number, y: number] {
  const within = (share: number, side: number) =>
    Math.max(0, Math.min(side - 1, Math.floor(share * side)));
  return [within(u, width), within(v, height)];
}

/** Centres the pixel of `mip` that lies `dx`, `dy` from the one at the centre now. */
export function stepped(camera: Camera, image: Size, mip: Size, dx: number, dy: number): Camera {
  const [x, y] = pixelAt(spotAt(camera, image), mip);
  const offset = (pixel: number, side: keyof Size) => {
    const middle = Math.max(0, Math.min(mip[side] - 1, pixel)) + 0.5;
    return (0.5 - middle / mip[side]) * image[side] * camera.scale;
  };
  return { ...camera, x: offset(x + dx, 'width'), y: offset(y + dy, 'height') };
}
