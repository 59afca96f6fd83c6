import { Audio, type AudioListener } from 'three';
import { ProblemError } from '../../core/base/problem';
import type { Loader } from '../../runtime/types';

export interface Sound {
  readonly buffer: AudioBuffer;
  /** Plays it, or one of its sprites, beside whatever is playing. The result can stop that. */
  play(sprite?: string): Audio;
  /** Stops all that `play` has started. */
  stop(): void;
}

interface Options {
  readonly volume?: number;
  readonly loop?: boolean;
  readonly rate?: number;
  /** `[offset, duration]` in milliseconds, and whether it loops. */
  readonly sprite?: Readonly<Record<string, readonly [number, number, boolean?]>>;
}

/** Loads sounds for a listener, with `volume`, `loop` and `sprite`. */
export function audioLoader(listener: AudioListener): Loader<Sound> {
  return {
    name: 'audio',
    types: ['audio'],
    async load(asset) {
      // Decoding takes the buffer away, and other assets may share it.
      const buffer = await listener.context.decodeAudioData((await asset.bytes()).slice().buffer);
      const { volume = 1, loop = false, rate = 1, sprite: sprites = {} } = asset.options as Options;
      const voices = new Set<Audio>();
      const retire = (voice: Audio) => {
        voices.delete(voice);
        voice.gain.disconnect();
      };
      return {
        buffer,
        play(sprite) {
          if (sprite !== undefined && !Object.hasOwn(sprites, sprite))
            throw new ProblemError('missing-asset', `"${asset.id}" has no sprite "${sprite}".`);
          const [offset = 0, duration, loops = loop] =
            (sprite !== undefined && sprites[sprite]) || [];
          const voice = new Audio(listener);
          voice.setBuffer(buffer);
          voice.setLoop(loops);
          // `setVolume` would fade from full volume.
          voice.gain.gain.value = volume;
          voice.setPlaybackRate(rate);
          voice.offset = voice.loopStart = offset / 1000;
          if (duration !== undefined && loops) voice.loopEnd = (offset + duration) / 1000;
          else if (duration !== undefined) voice.duration = duration / 1000;
          voice.play();
          voices.add(voice);
          voice.source?.addEventListener('ended', () => retire(voice));
          return voice;
        },
        stop() {
          for (const voice of voices) {
            voice.stop();
            retire(voice);
          }
        },
      };
    },
    unload: (sound) => sound.stop(),
  };
}
