import type { Bytes } from '../../core/base/bytes';
import { pack } from './pack-bytes';
import { random } from './paint/shading';

const RATE = 22_050;

/** A tone of something struck: its pitch in hertz, and the seconds in which it falls to a third. */
type Tone = readonly [pitch: number, decay: number];

export const woodImpact = () =>
  strike(0.5, [
    [96, 0.11],
    [183, 0.07],
    [310, 0.05],
    [540, 0.03],
  ]);
export const metalImpact = () =>
  strike(1.4, [
    [142, 0.4],
    [337, 0.3],
    [611, 0.25],
    [1190, 0.15],
  ]);
export const click = () =>
  strike(0.1, [
    [1800, 0.012],
    [2700, 0.008],
  ]);

/** Fading tones after a burst of noise, as a 16-bit mono WAV. */
function strike(seconds: number, tones: readonly Tone[]): Bytes {
  const samples = new Int16Array(seconds * RATE).map((_, at) => {
    const time = at / RATE;
    let level = (random(at) - 0.5) * Math.exp(-time / 0.008);
    for (const [pitch, decay] of tones) {
      level += Math.sin(2 * Math.PI * pitch * time) * Math.exp(-time / decay);
    }
    return (level / (tones.length + 0.5)) * 30_000;
  });
  const format = [
    Uint32Array.of(16),
    Uint16Array.of(1, 1),
    Uint32Array.of(RATE, RATE * 2),
    Uint16Array.of(2, 16),
  ];
  const body = pack('WAVEfmt ', ...format, 'data', Uint32Array.of(samples.byteLength), samples);
  return pack('RIFF', Uint32Array.of(body.length), body);
}
