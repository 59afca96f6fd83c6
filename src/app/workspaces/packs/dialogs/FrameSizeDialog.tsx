import { type PointerEvent, useEffect, useRef, useState } from 'react';
import { count } from '../../../../core/base/wording';
import type { Size } from '../../../../core/formats/image/image';
import { type Grid, gridSheet } from '../../../../core/formats/sprites/sheet';
import { usePicture } from '../../../parts/preview/picture';
import { showDialog } from '../../../ui/Dialog';
import { Failure } from '../../../ui/Loaded';
import { FormDialog } from '../../../ui/prompts';
import { TextField } from '../../../ui/TextField';

const ROOM = { width: 800, height: 380 };
/** Within this many pixels on screen, a size snaps to one that divides the picture. */
const SNAP = 5;

interface Props {
  readonly path: string;
  /** As it is now. A size of 0 is not set. */
  readonly grid: Grid;
  readonly set: (size: Size) => Promise<boolean>;
}

export async function showFrameSize(props: Props): Promise<void> {
  await showDialog((close) => <FrameSizeDialog {...props} close={() => close()} />);
}

/** A sprite sheet's frame size, set by dragging on its picture or by the numbers. */
function FrameSizeDialog({ path, grid, set, close }: Props & { close: () => void }) {
  const { picture, error } = usePicture(path);
  const [chosen, setChosen] = useState<Size>();
  const whole = picture ?? { width: 1, height: 1 };
  const width = chosen?.width ?? (grid.width || Math.min(whole.width, whole.height));
  const size = { width, height: chosen?.height ?? (grid.height || Math.min(width, whole.height)) };
  const { margin = 0, spacing = 0 } = grid;
  const { frames } = gridSheet(whole, { ...size, margin, spacing });
  const spanOf = (side: keyof Size) => whole[side] - margin + spacing;

  const fields = (['width', 'height'] as const).flatMap((side) => {
    const resize = (length: number) =>
      length >= 1 && setChosen({ ...size, [side]: Math.floor(length) });
    return [
      { label: `Frame ${side}`, number: size[side], change: resize },
      {
        label: side === 'width' ? 'Columns' : 'Rows',
        number: Math.floor(spanOf(side) / (size[side] + spacing)),
        change: (amount: number) => amount >= 1 && resize(spanOf(side) / amount - spacing),
      },
    ];
  });

  function drag({ buttons, currentTarget, clientX, clientY, pointerId }: PointerEvent) {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const box = currentTarget.getBoundingClientRect();
    const zoom = box.width / whole.width;
    const lengthAt = (side: keyof Size, offset: number) => {
      const length = Math.max(1, Math.min(whole[side], offset / zoom) - margin);
      const even = spanOf(side) / Math.round(spanOf(side) / (length + spacing)) - spacing;
      return Number.isInteger(even) && Math.abs(even - length) * zoom <= SNAP
        ? even
        : Math.round(length);
    };
    setChosen({
      width: lengthAt('width', clientX - box.left),
      height: lengthAt('height', clientY - box.top),
    });
  }

  const zoom = Math.min(ROOM.width / whole.width, ROOM.height / whole.height);
  return (
    <FormDialog
      title="Frame size"
      action="Set"
      size="wide"
      isComplete={!!picture && frames.length > 0}
      submit={() => set(size)}
      close={close}
    >
      <div className="row">
        {fields.map(({ label, number, change }, at) => (
          <TextField
            key={label}
            className="grow"
            label={label}
            autoFocus={at === 0}
            isLive
            value={String(number)}
            onCommit={(text) => void change(Number(text))}
          />
        ))}
      </div>
      {error ? (
        <Failure error={error} />
      ) : (
        <div
          className="frame-sizer"
          style={{ width: whole.width * zoom, height: whole.height * zoom }}
          onPointerDown={drag}
          onPointerMove={drag}
        >
          {picture && <Picture picture={picture} />}
          <svg viewBox={`0 0 ${whole.width} ${whole.height}`} aria-hidden>
            <path
              d={frames
                .map(
                  ({ area }) => `M${area.x} ${area.y}h${area.width}v${area.height}h-${area.width}z`,
                )
                .join('')}
            />
            <rect x={margin} y={margin} {...size} />
          </svg>
        </div>
      )}
      <p className="muted" role="status">
        {count(frames.length, 'frame')}. Drag to the corner of the first.
      </p>
    </FormDialog>
  );
}

function Picture({ picture }: { picture: ImageBitmap }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    // A bitmap that has been closed has no size.
    if (picture.width > 0) canvas.current?.getContext('2d')?.drawImage(picture, 0, 0);
  }, [picture]);
  return <canvas ref={canvas} width={picture.width} height={picture.height} />;
}
