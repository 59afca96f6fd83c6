import type { RgbaImage } from '../../../core/formats/image/image';

/** The colour of a pixel as 0xRRGGBBAA. Without one it is clear. */
export type Drawing = (x: number, y: number) => number | undefined;

/** Square drawings, laid out in rows. */
export function sheetOf(drawings: readonly Drawing[], side: number, columns: number): RgbaImage {
  const [width, height] = [columns * side, Math.ceil(drawings.length / columns) * side];
  const pixels = new Uint8Array(width * height * 4);
  const view = new DataView(pixels.buffer);
  drawings.forEach((draw, at) => {
    const [left, top] = [(at % columns) * side, Math.floor(at / columns) * side];
    for (let y = 0; y < side; y++)
      for (let x = 0; x < side; x++)
        view.setUint32(((top + y) * width + left + x) * 4, draw(x, y) ?? 0);
  });
  return { width, height, pixels };
}

/** The first is in front. */
export function stacked(...drawings: Drawing[]): Drawing {
  return (x, y) =>
    drawings.reduce<number | undefined>((colour, draw) => colour ?? draw(x, y), undefined);
}

/** One of the colours, which run from 0 to 1. */
export function shade(colours: readonly number[], amount: number): number | undefined {
  return colours[Math.max(0, Math.min(colours.length - 1, Math.floor(amount * colours.length)))];
}

/** An ellipse that is lit from the top left. Its colours run from dark to light. */
export function blob(
  x0: number,
  y0: number,
  rx: number,
  ry: number,
  ...colours: number[]
): Drawing {
  return (x, y) => {
    const [u, v] = [(x + 0.5 - x0) / rx, (y + 0.5 - y0) / ry];
    return u * u + v * v < 1 ? shade(colours, 0.5 - 0.25 * u - 0.4 * v) : undefined;
  };
}
