import { useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { isCancellation, messageOf } from '../../../core/base/problem';
import type { Size } from '../../../core/formats/image/image';
import { type Backdrop, backdropForPicture } from '../../ui/backdrop';
import type { Camera } from '../../ui/pan-zoom/camera';
import type { OpenMap, Shot } from './open-map';

interface Props {
  readonly map: OpenMap;
  /** Memoise it. */
  readonly shot: Shot;
  readonly size: Size;
  /** The camera takes in all of the map. */
  readonly isWhole: boolean;
}

/** The last picture that was painted. It moves with the camera until the next one is ready. */
export function MapCanvas({ map, shot, size, isWhole }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [shown, setShown] = useState<{ shot: Shot; map: OpenMap }>();
  const [backdrop, setBackdrop] = useState<Backdrop>();
  const [failure, setFailure] = useState<string>();
  if (failure !== undefined) throw new Error(failure);

  useEffect(() => {
    if (shot.room.width === 0 || shot.room.height === 0) return;
    const outdated = new AbortController();
    function show(picture: ImageBitmap | undefined) {
      if (!picture || !canvas.current) return picture?.close();
      Object.assign(canvas.current, { width: picture.width, height: picture.height });
      canvas.current.getContext('2d')?.drawImage(picture, 0, 0);
      // Only the whole map decides, so that the backdrop holds still while it is explored.
      if (isWhole) setBackdrop(backdropForPicture(picture));
      picture.close();
      // The canvas must take its new place in the same frame as its new pixels.
      flushSync(() => setShown({ shot, map }));
    }
    map
      .paint(shot, outdated.signal)
      .then(show, (error: unknown) => isCancellation(error) || setFailure(messageOf(error)));
    return () => outdated.abort();
  }, [map, shot, isWhole]);

  const { camera } = shot;
  const zoom = camera.scale / (shown?.shot.camera.scale ?? 1);
  const { x = 0, y = 0 } = shown?.shot.camera ?? {};
  return (
    <>
      <div className="map-ground" data-backdrop={backdrop} style={placed(size, camera)} />
      <canvas
        ref={canvas}
        aria-busy={shown?.shot !== shot || shown.map !== map}
        style={placed(shown?.shot.room ?? shot.room, {
          scale: zoom,
          x: camera.x - x * zoom,
          y: camera.y - y * zoom,
        })}
      />
    </>
  );
}

function placed(size: Size, { scale, x, y }: Camera) {
  const [width, height] = [size.width * scale, size.height * scale];
  const [left, top] = [`calc(50% + ${x - width / 2}px)`, `calc(50% + ${y - height / 2}px)`];
  return { width, height, left, top };
}
