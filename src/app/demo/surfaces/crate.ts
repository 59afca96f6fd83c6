import { dome, length, mix, noise, ramp, random, toEdge } from '../paint/shading';
import { stencil } from '../paint/stencil';
import type { Finish, Surface, Texel } from '../paint/texel';

/** The width of the boards around the edge. The model raises them. */
export const FRAME = 0.125;
const PLANKS = 5;
const BRACKET = { reach: 0.235, width: 0.098 };

const WOOD: Finish = { color: [0.64, 0.49, 0.32], gloss: 0.12 };
const DARK_WOOD: Finish = { color: [0.36, 0.25, 0.15], gloss: 0.08 };
const OLIVE: Finish = { color: [0.36, 0.41, 0.26], gloss: 0.42 };
const YELLOW: Finish = { color: [0.9, 0.69, 0.16], gloss: 0.4 };
const INK: Finish = { color: [0.93, 0.91, 0.82], gloss: 0.3 };
const BLACK: Finish = { color: [0.11, 0.11, 0.1], gloss: 0.3 };
const IRON: Finish = { color: [0.27, 0.28, 0.3], gloss: 0.6, metal: 0.7 };
const BRIGHT_IRON: Finish = { color: [0.62, 0.63, 0.65], gloss: 0.85, metal: 1 };
const RUST: Finish = { color: [0.42, 0.23, 0.12], gloss: 0.1 };

const title = stencil('PACKWRIGHT', 0.5, 0.35, 0.06);
const subtitle = stencil('FIELD SUPPLIES', 0.5, 0.5, 0.042);
const lot = stencil('LOT 07-42', 0.5, 0.65, 0.05);
const thisSideUp = stencil('^ THIS SIDE UP ^', 0.5, 0.8, 0.03);

/** One side of a painted wooden crate: planks in a frame, with iron corners. */
export const crate: Surface = (texel, u, v) => {
  const toSide = toEdge(u);
  const toEnd = toEdge(v);
  const toBorder = Math.min(toSide, toEnd);
  const isFrame = toBorder < FRAME;
  const isUpright = isFrame && toEnd >= FRAME;
  const row = ((v - FRAME) / (1 - 2 * FRAME)) * PLANKS;
  const toJoint = isFrame
    ? Math.min(Math.abs(toEnd - FRAME), isUpright ? FRAME - toSide : 1)
    : Math.min((toEdge(row) * (1 - 2 * FRAME)) / PLANKS, toSide - FRAME);

  const board = random(isUpright ? 10 + Math.round(u) : Math.floor(row));
  const along = isUpright ? v : u;
  const across = (isUpright ? u : v) + 0.012 * noise(along * 0.5 + board, u + v);
  const grain = noise(along * 0.12 + board * 7, across * 3);
  texel.coat(WOOD);
  texel.coat(DARK_WOOD, ramp(0.35, 0.75, grain));

  const edge = ramp(0.02, 0, Math.min(toJoint, toBorder));
  const wear = 0.55 * noise(along * 0.6 + board + 0.35, across * 2) + 0.45 * noise(u * 3, v * 3);
  const paint = ramp(0.7, 0.67, wear + 0.28 * edge - 0.07);
  texel.coat(OLIVE, paint);
  if (!isFrame) letter(texel, u, v, paint);
  texel.shade(mix(0.92, 1.06, board) * mix(1.2, 0.8, grain) * mix(0.82, 1.18, noise(v, u)));
  texel.gloss *= mix(0.6, 1.4, noise(u * 2, v * 2));

  const gap = ramp(0.0065, 0.001, toJoint);
  texel.shade(1 - 0.75 * gap);
  if (!isFrame) texel.shade(mix(0.6, 1, ramp(0, 0.05, toBorder - FRAME)));
  texel.height = -0.0013 * grain + 0.0004 * paint - 0.005 * gap;

  if (isFrame) bracket(texel, u, v);
  else stud(texel, length(toSide - FRAME - 0.032, toEdge(row + 0.5) * 0.15) / 0.007, IRON, 0.002);
};

function letter(texel: Texel, u: number, v: number, paint: number): void {
  const spray = paint * ramp(0.85, 0.55, noise(u * 5, v * 5));
  texel.coat(YELLOW, paint * ramp(0.052, 0.049, Math.abs(v - 0.65)));
  texel.coat(BLACK, spray * lot(u, v));
  texel.coat(INK, spray * (title(u, v) + subtitle(u, v) + thisSideUp(u, v)));
}

function bracket(texel: Texel, u: number, v: number): void {
  const near = Math.min(toEdge(u), toEdge(v));
  const far = Math.max(toEdge(u), toEdge(v));
  const cutCorner = (BRACKET.reach + BRACKET.width - 0.03 - near - far) * Math.SQRT1_2;
  const inside = Math.min(BRACKET.width - near, BRACKET.reach - far, cutCorner);
  if (inside < -0.012) return;
  texel.shade(mix(1, 0.55, ramp(-0.012, 0, inside)));
  const plate = ramp(-0.001, 0.002, inside);
  texel.coat(IRON, plate);
  texel.coat(RUST, plate * ramp(0.52, 0.75, noise(u * 2 + 0.3, v * 2)));
  texel.coat(BRIGHT_IRON, plate * ramp(0.009, 0, Math.min(inside, near)) * noise(u * 4, v * 4));
  texel.height = mix(texel.height, 0.003 + 0.0004 * noise(u, v), ramp(-0.002, 0.005, inside));
  const toBolt = length(near - 0.052, Math.min(Math.abs(far - 0.052), Math.abs(far - 0.18)));
  stud(texel, toBolt / 0.016, BRIGHT_IRON, 0.008);
}

function stud(texel: Texel, distance: number, finish: Finish, height: number): void {
  texel.shade(mix(0.55, 1, ramp(1, 1.5, distance)));
  texel.coat(finish, ramp(1.05, 0.85, distance));
  texel.height += height * dome(distance);
}
