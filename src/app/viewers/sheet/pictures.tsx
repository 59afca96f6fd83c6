import { type MouseEvent, useLayoutEffect, useMemo, useRef } from 'react';
import { LIMITS } from '../../../core/base/limits';
import type { Frame, Rectangle, Sheet } from '../../../core/formats/sprites/sheet';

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
    () => sheet.frames.flatMap((each) => (each.page === page ? outlineOf(each.area) : [])).join(''),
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
    <div className="sheet-page">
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
        <path className="current" d={outlineOf(frame.area)} />
      </svg>
    </div>
  );
}

/** One frame as the game draws it: upright, and with its blank edges back. */
export function FramePicture({ picture, frame }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = frame.untrimmed ?? frame.area;
  const [width, height] = [size.width, size.height].map((side) => Math.min(side, LIMITS.imageSide));
  useLayoutEffect(() => {
    const { area, untrimmed, isRotated } = frame;
    const context = cleared(canvas.current);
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
  }, [picture, frame]);
  return (
    <canvas
      ref={canvas}
      {...{ width, height }}
      role="img"
      aria-label={`Frame ${frame.name}`}
      data-pixels={size.width < SMOOTHED_SIDE / 2}
    />
  );
}

function cleared(canvas: HTMLCanvasElement | null) {
  const context = canvas?.getContext('2d');
  context?.reset();
  return context;
}

function outlineOf({ x, y, width, height }: Rectangle): string {
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}
