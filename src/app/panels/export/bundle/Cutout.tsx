import type { CSSProperties, ReactNode } from 'react';
import type { Bytes } from '../../../../core/base/bytes';
import type { Rect } from '../../../../core/bundle/layout';
import type { Size } from '../../../../core/formats/image/image';
import { type Defer, useResource } from '../../../parts/preview/resource';

/** A picture's file as the browser shows it, or the part `place` of it, which is drawn at `trim`. */
export interface Shown {
  readonly bytes: Bytes;
  readonly size: Size;
  readonly part?: { readonly place: Rect; readonly trim: Rect };
}

interface Props {
  readonly shown: Shown | undefined;
  readonly label: string;
  readonly style?: CSSProperties;
  /** Drawn over it, in its pixels. */
  readonly children?: ReactNode;
}

async function load(shown: Shown, defer: Defer) {
  const url = URL.createObjectURL(new Blob([shown.bytes]));
  defer(() => URL.revokeObjectURL(url));
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  return { ...shown, url, whole: { width: image.width, height: image.height } };
}

/** It fits its box. The last picture stays until the next is decoded, so nothing flickers. */
export function Cutout({ shown, label, style, children }: Props) {
  const { value } = useResource(shown, load);
  if (!value) return null;
  const { url, size, whole, part } = value;
  const all = { x: 0, y: 0, w: size.width, h: size.height };
  const { place, trim } = part ?? { place: all, trim: all };
  return (
    <svg
      className="bundle-picture"
      role="img"
      aria-label={label}
      viewBox={`0 0 ${all.w} ${all.h}`}
      style={style}
    >
      <svg
        x={trim.x}
        y={trim.y}
        width={trim.w}
        height={trim.h}
        viewBox={`${place.x} ${place.y} ${place.w} ${place.h}`}
      >
        <image href={url} {...whole} />
      </svg>
      {value.bytes === shown?.bytes && children}
    </svg>
  );
}
