import { fraction, mix, noise, ramp, random, toEdge } from '../paint/shading';
import type { Finish, Surface } from '../paint/texel';

const THREADS = 64;

const KHAKI: Finish = { color: [0.74, 0.65, 0.47], gloss: 0.08 };
const RED: Finish = { color: [0.6, 0.2, 0.16], gloss: 0.1 };
const NAVY: Finish = { color: [0.16, 0.24, 0.36], gloss: 0.1 };
const CREAM: Finish = { color: [0.9, 0.86, 0.74], gloss: 0.08 };

/** The order of the dyed threads, the same in both directions. */
const SETT = (
  [
    [KHAKI, 12],
    [NAVY, 6],
    [CREAM, 2],
    [RED, 4],
    [CREAM, 2],
    [NAVY, 6],
  ] as const
).flatMap(([finish, threads]) => new Array<Finish>(threads).fill(finish));

/** A checked twill: each thread goes over two and under two. */
export const canvas: Surface = (texel, u, v) => {
  const column = Math.floor(u * THREADS);
  const row = Math.floor(v * THREADS);
  const step = (column + row) % 4;
  const warpOnTop = step < 2;
  const thread = warpOnTop ? column : row;
  const across = (warpOnTop ? u : v) * THREADS;
  const along = ((step % 2) + fraction((warpOnTop ? v : u) * THREADS)) / 2;
  const bulge = ramp(-0.2, 0.5, toEdge(across)) * Math.sqrt(Math.sin(along * Math.PI));

  texel.coat(SETT[thread % SETT.length] ?? KHAKI);
  texel.shade(mix(0.72, 1.08, bulge) * mix(0.92, 1.08, random(thread, Number(warpOnTop))));
  texel.shade(mix(0.85, 1.15, noise(u, v)));
  texel.height = 0.003 * bulge + 0.003 * noise(u, v);
};
