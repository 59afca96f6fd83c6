import { type CSSProperties, useLayoutEffect, useMemo, useRef } from 'react';
import type { RgbaImage } from '../../../core/formats/image/image';
import { backdropFor } from '../backdrop';

interface Props {
  readonly image: RgbaImage;
  /** Without one, the picture is decoration. */
  readonly label?: string;
  readonly className?: string;
  readonly style?: CSSProperties;
}

export function Pixels({ image, label, ...props }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, pixels } = image;
  useLayoutEffect(() => {
    const data = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
    canvas.current?.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
  }, [width, height, pixels]);
  const backdrop = useMemo(() => backdropFor(image), [image]);
  const naming =
    label === undefined ? { 'aria-hidden': true } : { role: 'img', 'aria-label': label };
  return (
    <canvas ref={canvas} data-backdrop={backdrop} {...{ width, height }} {...naming} {...props} />
  );
}
