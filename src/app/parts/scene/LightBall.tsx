import type { KeyboardEvent, PointerEvent } from 'react';
import type { LightPlace } from './render/scene';

const STEP = 0.2;
const KEYS: Partial<Record<string, LightPlace>> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, STEP],
  ArrowDown: [0, -STEP],
};

interface Props {
  readonly place: LightPlace;
  readonly onChange: (place: LightPlace) => void;
}

/** A small lit ball. Its highlight is the light, and follows the pointer or the arrow keys. */
export function LightBall({ place: [x, y], onChange }: Props) {
  function moveTo(toX: number, toY: number) {
    const reach = Math.max(1, Math.hypot(toX, toY));
    onChange([toX / reach, toY / reach]);
  }
  function follow({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    moveTo(((clientX - left) / width) * 2 - 1, 1 - ((clientY - top) / height) * 2);
  }
  function press(event: KeyboardEvent) {
    const step = KEYS[event.key];
    if (!step) return;
    event.preventDefault();
    moveTo(x + step[0], y + step[1]);
  }
  const at = `${50 + x * 42}% ${50 - y * 42}%`;
  return (
    <div
      className="light-ball"
      role="slider"
      tabIndex={0}
      aria-label="Light"
      aria-valuenow={Math.round(50 + x * 50)}
      aria-valuetext={`${describe(x, 'left', 'right')}, ${describe(y, 'below', 'above')}`}
      title="Drag to move the light"
      style={{
        background: `radial-gradient(circle at ${at}, #fff 8%, #e8cf96 16%, #6c665e 50%, #1d2026)`,
      }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        follow(event);
      }}
      onPointerMove={follow}
      onKeyDown={press}
    />
  );
}

function describe(value: number, negative: string, positive: string): string {
  return `${Math.round(Math.abs(value) * 100)}% ${value < 0 ? negative : positive}`;
}
