import { mix, noise, ramp, random, toEdge } from '../paint/shading';
import type { Finish, Surface } from '../paint/texel';

const TILES = 4;
/** How much of each corner is cut off to make room for the brass. */
const CUT = 0.27;

const GROUT: Finish = { color: [0.72, 0.69, 0.62], gloss: 0.05 };
const TEAL: Finish = { color: [0.08, 0.42, 0.46], gloss: 0.9 };
const DEEP_BLUE: Finish = { color: [0.06, 0.25, 0.4], gloss: 0.9 };
const BRASS: Finish = { color: [0.85, 0.64, 0.27], gloss: 0.65, metal: 1 };

/** Glazed octagons with brass squares between them. */
export const tiles: Surface = (texel, u, v) => {
  const x = toEdge(u * TILES);
  const y = toEdge(v * TILES);
  const pastCut = (x + y - CUT) * Math.SQRT1_2;
  const isBrass = pastCut < 0;
  const inside = isBrass ? -pastCut : Math.min(x, y, pastCut);
  const tile = random(Math.floor(u * TILES), Math.floor(v * TILES));

  texel.coat(isBrass ? BRASS : TEAL);
  if (!isBrass) texel.coat(DEEP_BLUE, ramp(0.3, 1.2, noise(u + tile, v) + tile * 0.5));
  texel.shade(mix(1.25, 1, ramp(0.02, 0.1, inside)));
  texel.coat(GROUT, ramp(0.026, 0.012, inside));
  texel.shade(mix(0.85, 1.15, noise(u * 2, v * 2)));
  texel.height = 0.007 * ramp(0, 0.08, inside) + (isBrass ? 0.04 * inside : 0.0006 * noise(u, v));
};
