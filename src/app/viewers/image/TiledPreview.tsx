import { useEffect, useRef } from 'react';
import { nameOf } from '../../../core/files/path';
import type { LoaderEffects } from '../../../core/packs/loader-effects';
import { usePicture } from '../../parts/preview/picture';
import type { PreviewProps } from '../../parts/preview/viewer';
import { Failure } from '../../ui/Loaded';
import { textureMapping } from './tiling';
import './viewer.css';

const SIDE = 384;

/** A square surface that wears the picture with its repeat, wrap and rotation. */
export default function TiledPreview({ path, effects }: PreviewProps) {
  const { picture, error } = usePicture(path);
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (picture && effects)
      canvas.current?.getContext('2d')?.putImageData(tiled(picture, effects), 0, 0);
  }, [picture, effects]);
  if (error) return <Failure error={error} />;
  return (
    <canvas
      ref={canvas}
      className="tiled-preview"
      width={SIDE}
      height={SIDE}
      role="img"
      aria-label={`${nameOf(path)} on a surface`}
    />
  );
}

function tiled(picture: ImageBitmap, effects: LoaderEffects): ImageData {
  const { width, height, data } = oneTile(picture, effects);
  const surface = new ImageData(SIDE, SIDE);
  const [from, to] = [new Uint32Array(data.buffer), new Uint32Array(surface.data.buffer)];
  const map = textureMapping(effects);
  for (let at = 0; at < to.length; at++) {
    const [u, v] = map(((at % SIDE) + 0.5) / SIDE, 1 - (Math.floor(at / SIDE) + 0.5) / SIDE);
    const [x, y] = [Math.min(width - 1, u * width), Math.min(height - 1, (1 - v) * height)];
    to[at] = from[Math.floor(y) * width + Math.floor(x)] ?? 0;
  }
  return surface;
}

/** The picture at about the size at which it appears, so that picking single pixels is enough. */
function oneTile(picture: ImageBitmap, effects: LoaderEffects): ImageData {
  const side = (repeat = 1) => Math.ceil(SIDE / Math.max(0.5, Math.abs(repeat)));
  const [width, height] = [side(effects['repeat-x']), side(effects['repeat-y'])];
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) return new ImageData(width, height);
  context.imageSmoothingEnabled = effects.filter !== 'nearest';
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}
