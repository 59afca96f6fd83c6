import { useEffect, useEffectEvent, useState } from 'react';
import type { SoundRange } from '../../../core/formats/sprites/sound-sprites';
import type { LoaderEffects } from '../../../core/packs/loader-effects';

/** The audio device is open only while something plays. A change of the effects is heard at once. */
export function usePlayback(
  sound: AudioBuffer,
  { volume = 1, loop = false, rate = 1 }: LoaderEffects,
) {
  const [cue, setCue] = useState<SoundRange>();
  const [position, setPosition] = useState(0);
  const resumeAt = useEffectEvent(() => position);

  useEffect(() => {
    if (!cue) return;
    const [start, end] = [cue.start, Math.min(cue.end, sound.duration)];
    const from = resumeAt();
    const context = new AudioContext();
    const source = new AudioBufferSourceNode(context, {
      buffer: sound,
      loop,
      loopStart: start,
      loopEnd: end,
      playbackRate: rate,
    });
    source.connect(new GainNode(context, { gain: volume })).connect(context.destination);
    source.start(0, from, loop ? undefined : Math.max(0, end - from));
    source.onended = () => {
      setCue(undefined);
      setPosition(0);
    };
    let frame = requestAnimationFrame(function follow() {
      const played = from - start + context.currentTime * rate;
      setPosition(start + (loop ? played % (end - start) : Math.min(played, end - start)));
      frame = requestAnimationFrame(follow);
    });
    return () => {
      cancelAnimationFrame(frame);
      source.onended = null;
      void context.close();
    };
  }, [cue, sound, volume, loop, rate]);

  const whole = { name: '', start: 0, end: sound.duration };
  function play(range: SoundRange, from = range.start) {
    setPosition(from);
    // A new object, so that the same range starts again.
    setCue({ ...range });
  }
  return {
    position,
    playing: cue,
    play,
    toggle: () => (cue ? setCue(undefined) : play(whole, position < whole.end ? position : 0)),
    seek: (to: number) => (cue ? play(whole, to) : setPosition(to)),
  };
}
