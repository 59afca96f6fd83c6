import { Play, Repeat } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { count } from '../../../core/base/wording';
import type { SoundRange } from '../../../core/formats/sprites/atlas';
import type { LoaderEffects } from '../../../core/packs/loader-effects';
import { playCommand } from '../../parts/preview/play-command';
import type { PreviewProps } from '../../parts/preview/viewer';
import { useCommands } from '../../session/commands';
import { SHORT_CACHE, useFileQuery } from '../../session/queries';
import { Button } from '../../ui/Button';
import { Loaded } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { decodeSound, formatTime, peaksOf } from './sound';
import { Waveform } from './Waveform';
import './audio.css';

const PEAK_COUNT = 800;
const SEEK_STEPS = 200;
const CHANNELS: Partial<Record<number, string>> = { 1: 'Mono', 2: 'Stereo' };

export default function AudioPreview({ path, effects = {} }: PreviewProps) {
  const query = useFileQuery(path, ['sound'], (project) => decodeSound(project, path), SHORT_CACHE);
  return <Loaded query={query}>{(sound) => <Player sound={sound} effects={effects} />}</Loaded>;
}

function Player({ sound, effects }: { sound: AudioBuffer; effects: LoaderEffects }) {
  const { duration, numberOfChannels } = sound;
  const { position, playing, play, toggle, seek } = usePlayback(sound, effects);
  const peaks = useMemo(() => peaksOf(sound, PEAK_COUNT), [sound]);
  const playOrPause = playCommand(playing !== undefined, toggle);
  useCommands([playOrPause]);
  const ranges = effects['sprite-ranges'] ?? [];
  const share = (seconds: number) => `${(100 * seconds) / duration}%`;
  const isPlayable = ({ start, end }: SoundRange) => start >= 0 && start < Math.min(end, duration);
  return (
    <section className="audio-preview fill" aria-label="Sound">
      <div className="audio-track">
        {ranges.filter(isPlayable).map(({ name, start, end }) => (
          <span
            key={name}
            className="audio-range"
            data-playing={playing?.name === name || undefined}
            style={{ left: share(start), width: share(end - start) }}
          >
            {name}
          </span>
        ))}
        <Waveform peaks={peaks} volume={effects.volume} />
        <span className="audio-playhead" style={{ left: share(position) }} />
        <input
          type="range"
          aria-label="Position"
          aria-valuetext={formatTime(position)}
          max={SEEK_STEPS}
          value={Math.round((position / duration) * SEEK_STEPS)}
          onChange={({ target }) => seek((target.valueAsNumber / SEEK_STEPS) * duration)}
        />
      </div>
      <div className="row">
        <CommandIconButton command={playOrPause} />
        <span className="grow audio-time">
          {formatTime(position)} / {formatTime(duration)}
        </span>
        {effects.loop && <Repeat className="muted" role="img" aria-label="Loops" />}
        <span className="muted">
          {CHANNELS[numberOfChannels] ?? count(numberOfChannels, 'channel')}
        </span>
      </div>
      {ranges.length > 0 && (
        <div className="row audio-sprites" role="group" aria-label="Play a sprite">
          {ranges.map((range) => (
            <Button
              key={range.name}
              icon={Play}
              isDisabled={!isPlayable(range)}
              onPress={() => play(range)}
            >
              {range.name}
              {range.end > duration + 0.001 && <span className="warning">past the end</span>}
            </Button>
          ))}
        </div>
      )}
    </section>
  );
}

/** Plays a sound with its current effects. The audio device is open only while it plays. */
function usePlayback(sound: AudioBuffer, { volume = 1, loop = false, rate = 1 }: LoaderEffects) {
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
