import type { Size } from '../../../core/formats/image/image';

/** How an image is shown: CSS pixels for each of its own, and its centre from that of the view. */
export interface Camera {
  readonly scale: number;
  readonly x: number;
  readonly y: number;
}

const MARGIN = 12;
const LEAST_SCALE = 1 / 128;
const MOST_SCALE = 128;
export const ZOOM_STEP = Math.SQRT2;

export function fitted(image: Size, view: Size): Camera {
  const room = (side: number) => Math.max(1, side - 2 * MARGIN);
  const scale = Math.min(room(view.width) / image.width, room(view.height) / image.height);
  return { scale, x: 0, y: 0 };
}

/** The point at `x`, `y` from the centre of the view stays where it is. */
export function zoomed(camera: Camera, factor: number, x = 0, y = 0): Camera {
  const scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, camera.scale * factor));
  const ratio = scale / camera.scale;
  return { scale, x: x + (camera.x - x) * ratio, y: y + (camera.y - y) * ratio };
}

/** Keeps some of the image at the centre of the view, so that it cannot be lost. */
export function panned({ scale, x, y }: Camera, image: Size, dx: number, dy: number): Camera {
  const within = (offset: number, side: number) =>
    Math.max((-side * scale) / 2, Math.min((side * scale) / 2, offset));
  return { scale, x: within(x + dx, image.width), y: within(y + dy, image.height) };
}
