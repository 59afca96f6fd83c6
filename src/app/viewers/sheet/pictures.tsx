import { type MouseEvent, useLayoutEffect, useMemo, useRef } from 'react';
import { getOrCreate } from '../../../core/base/collections';
import { LIMITS } from '../../../core/base/limits';
import type { Size } from '../../../core/formats/image/image';
import {
  type Frame,
  type Rectangle,
  rectanglePath,
  type Sheet,
} from '../../../core/formats/sprites/sheet';
import { type Backdrop, backdropForPicture } from '../../ui/backdrop';

/** Below this, a picture is likely to be enlarged, and to be pixel art. */
const SMOOTHED_SIDE = 400;

interface Props {
  readonly picture: ImageBitmap;
  readonly frame: Frame;
}

/** The page that holds `frame`, with all of its frames outlined. */
export function PagePicture({
  picture,
  sheet,
  frame,
  onChoose,
}: Props & { sheet: Sheet; onChoose: (frame: number) => void }) {
  const { width, height } = picture;
  const { page } = frame;
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => cleared(canvas.current)?.drawImage(picture, 0, 0), [picture]);
  const outlines = useMemo(
    () =>
      sheet.frames.flatMap((each) => (each.page === page ? rectanglePath(each.area) : [])).join(''),
    [sheet, page],
  );
  function choose({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
      currentTarget.getScreenCTM()?.inverse(),
    );
    const holds = (area: Rectangle) =>
      x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
    const at = sheet.frames.findIndex((each) => each.page === page && holds(each.area));
    if (at >= 0) onChoose(at);
  }
  return (
    <div className="sheet-page" data-backdrop={backdropOf(picture)}>
      <canvas
        ref={canvas}
        {...{ width, height }}
        data-pixels={Math.max(width, height) < SMOOTHED_SIDE}
      />
      <svg
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={`The sheet, ${width} × ${height}`}
        onClick={choose}
      >
        <path d={outlines} />
        <path className="current" d={rectanglePath(frame.area)} />
      </svg>
    </div>
  );
}

/** One frame as the game draws it: upright, and with its blank edges back, in the middle of `stage`. */
export function FramePicture({ picture, frame, stage }: Props & { stage?: Size }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = stage ?? frame.untrimmed ?? frame.area;
  const [width = 0, height = 0] = [size.width, size.height].map((side) =>
    Math.min(side, LIMITS.imageSide),
  );
  useLayoutEffect(() => {
    const { area, untrimmed, isRotated } = frame;
    const context = cleared(canvas.current);
    const own = untrimmed ?? area;
    context?.translate((width - own.width) >> 1, (height - own.height) >> 1);
    context?.translate(untrimmed?.x ?? 0, untrimmed?.y ?? 0);
    if (isRotated) context?.transform(0, -1, 1, 0, 0, area.width);
    context?.drawImage(
      picture,
      area.x,
      area.y,
      area.width,
      area.height,
      0,
      0,
      area.width,
      area.height,
    );
  }, [picture, frame, width, height]);
  return (
    <canvas
      ref={canvas}
      {...{ width, height }}
      role="img"
      aria-label={`Frame ${frame.name}`}
      data-backdrop={backdropOf(picture)}
      data-pixels={size.width < SMOOTHED_SIDE / 2}
    />
  );
}

const backdrops = new WeakMap<ImageBitmap, { backdrop: Backdrop }>();

/** The whole page decides, so that the backdrop holds still while its frames play. */
function backdropOf(picture: ImageBitmap): Backdrop {
  return getOrCreate(backdrops, picture, () => ({ backdrop: backdropForPicture(picture) }))
    .backdrop;
}

function cleared(canvas: HTMLCanvasElement | null) {
  const context = canvas?.getContext('2d');
  context?.reset();
  return context;
}
