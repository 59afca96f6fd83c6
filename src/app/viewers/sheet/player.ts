import { useEffect, useMemo, useRef, useState } from 'react';
import type { Sheet } from '../../../core/formats/sprites/sheet';

/** In place of an animation's index: every frame, in the order of the sheet. */
export const ALL_FRAMES = -1;

/** Whether every frame belongs to an animation that the file declares. */
export function isAllAnimation({ frames, animations }: Sheet): boolean {
  const declared = animations.flatMap((each) => (each.isGuessed ? [] : each.frames));
  return new Set(declared).size === frames.length;
}

/** Steps through a sheet's frames. `rate`, in frames a second, is for those without a duration. */
export function useFramePlayer(sheet: Sheet, rate: number) {
  const { frames, animations } = sheet;
  const [{ animation, beat, isPlaying }, setState] = useState(() => {
    const starts = isAllAnimation(sheet);
    const prefersStill = matchMedia('(prefers-reduced-motion)').matches;
    return { animation: starts ? 0 : ALL_FRAMES, beat: 0, isPlaying: starts && !prefersStill };
  });
  const chosen = animations[animation];
  const order = useMemo(() => chosen?.frames ?? [...frames.keys()], [chosen, frames]);
  const place = beat % order.length;
  const current = order[place] ?? 0;
  const own = chosen?.durations?.[place] ?? frames[current]?.duration;
  const duration = own ?? 1000 / rate;

  // When the current frame was due. Counting from that keeps the time of drawing out of the pace.
  const due = useRef(0);
  useEffect(() => {
    if (!isPlaying) return;
    const now = performance.now();
    const start = now - due.current < duration ? due.current : now;
    const timer = setTimeout(
      () => {
        due.current = start + duration;
        setState({ animation, beat: beat + 1, isPlaying });
      },
      start + duration - now,
    );
    return () => clearTimeout(timer);
  }, [animation, beat, isPlaying, duration]);

  return {
    ...{ chosen, place, current, isPlaying },
    animation: chosen ? animation : ALL_FRAMES,
    length: order.length,
    hasOwnPace: own !== undefined,
    choose: (frame: number) => setState({ animation: ALL_FRAMES, beat: frame, isPlaying: false }),
    step: (by: number) => setState({ animation, beat: beat + order.length + by, isPlaying: false }),
    toggle: () => setState({ animation, beat, isPlaying: !isPlaying }),
    animate: (index: number) => setState({ animation: index, beat: 0, isPlaying: true }),
  };
}
