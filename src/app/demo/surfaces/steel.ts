import { dome, fraction, length, mix, noise, ramp, random, toEdge } from '../paint/shading';
import type { Finish, Surface } from '../paint/texel';

const PLATES = 2;
const RIVETS = 7;
const RIVET_RADIUS = 0.024;

const STEEL: Finish = { color: [0.33, 0.35, 0.38], gloss: 0.62, metal: 0.9 };
const POLISHED: Finish = { color: [0.52, 0.53, 0.55], gloss: 0.85, metal: 1 };
const RUST: Finish = { color: [0.45, 0.25, 0.13], gloss: 0.08 };

/** Brushed plates, laid like bricks and riveted along their edges. */
export const steel: Surface = (texel, u, v) => {
  const y = v * PLATES;
  const x = u * PLATES + Math.floor(y) / 2;
  const plate = random(Math.floor(x) % PLATES, Math.floor(y));
  const toSeam = Math.min(toEdge(x), toEdge(y));
  const brushing = noise(u + plate, v * 12);
  texel.coat(STEEL);
  texel.shade(mix(0.85, 1.12, plate) * mix(0.88, 1.12, brushing) * mix(0.8, 1.2, noise(u, v)));
  texel.gloss *= mix(0.7, 1.3, brushing);
  texel.coat(POLISHED, ramp(0.03, 0.01, toSeam) * noise(u * 3, v * 3));

  const inset = 0.5 / RIVETS;
  const alongRow = Math.max(toEdge(x), toEdge(y)) * RIVETS + 0.5;
  const toRivet = length(toSeam - inset, toEdge(alongRow) / RIVETS) / RIVET_RADIUS;
  const streak =
    ramp(0.45, 0.8, noise(u * 5, fraction(y) * 0.15 + plate)) * ramp(0.7, 0, fraction(y));
  const damp = 0.2 * ramp(0.06, 0, toSeam) + 0.16 * ramp(2.2, 1, toRivet);
  const rust = ramp(0.68, 0.86, noise(u * 2 + 0.4, v * 2) + damp);
  texel.coat(RUST, Math.max(rust * 0.9, streak * 0.55));
  texel.shade(mix(0.6, 1, ramp(1, 1.4, toRivet)));
  texel.coat(POLISHED, ramp(1.05, 0.85, toRivet) * (1 - 0.6 * rust));

  const seam = ramp(0.014, 0.002, toSeam);
  texel.shade(1 - 0.75 * seam);
  texel.height =
    0.008 * dome(toRivet) -
    0.005 * seam +
    0.003 * ramp(0.08, 0.5, toSeam) +
    0.0008 * rust * noise(u * 4, v * 4);
};
