import {
  hasFewColours,
  highestPosition,
  lowestPosition,
  projectOnto,
  projectOntoPrincipalAxis,
} from './colour-axis';
import { solveFlat } from './colour-flat';
import { dot3, ENDS, HALF, highHalf, STEP, THIRD, totalBlueCount } from './colour-lanes';
import { cluster, solveEnds, TRIAL_ENDS } from './colour-solve';
import { mix } from './pixel';

let bestError = f32x4.splat(0);

/**
 * Chooses `ENDS` and `STEP` for the loaded blocks. A full cluster fit tries every way to split the
 * pixels along their principal axis; this tries a few, and refines the best.
 */
export function fitColours(allowsThreeColours: bool): void {
  const half = f32x4.splat(HALF);
  // Only the three-colour mode has a transparent index.
  const hasCutOut = f32x4.lt(highHalf(totalBlueCount), f32x4.splat(16));
  const third = v128.bitselect(half, f32x4.splat(THIRD), hasCutOut);

  bestError = f32x4.splat(Infinity);
  keepIfBetter(solveFlat(third), third);
  if (allowsThreeColours) keepIfBetter(solveFlat(half), half);

  projectOntoPrincipalAxis();
  if (!v128.any_true(f32x4.gt(highestPosition, lowestPosition))) return;

  trySplit(0.2, 0.5, 0.8, third);
  trySplit(0.3, 0.5, 0.7, third);
  trySplit(0.13, 0.38, 0.7, third);
  trySplit(0.3, 0.62, 0.87, third);
  // Smooth blocks are limited by the 5:6:5 steps, and often gain from ends beyond their range.
  trySplit(-0.1, 0.3, 0.7, third);
  trySplit(0.3, 0.7, 1.1, third);
  trySplit(-0.1, 0.5, 1.1, third);
  if (allowsThreeColours) trySplit(0.28, 0.5, 0.72, half);
  if (hasFewColours()) tryHalfRanges(third, allowsThreeColours);
  refine();
}

/** Two or three colours can often be hit exactly, by a part of the palette. */
function tryHalfRanges(third: v128, allowsThreeColours: bool): void {
  trySplit(0.5, 1.1, 1.1, third);
  trySplit(-0.1, -0.1, 0.5, third);
  if (!allowsThreeColours) return;
  trySplit(0.5, 1.1, 1.1, f32x4.splat(HALF));
  trySplit(-0.1, -0.1, 0.5, f32x4.splat(HALF));
}

/** The cuts are fractions of the pixels' range. One outside it leaves an end colour unused. */
function trySplit(first: f32, second: f32, third: f32, step: v128): void {
  const low = lowestPosition;
  const high = highestPosition;
  cluster(
    mix(low, high, f32x4.splat(first)),
    mix(low, high, f32x4.splat(second)),
    mix(low, high, f32x4.splat(third)),
  );
  keepIfBetter(solveEnds(step), step);
}

/** Gives each pixel to its nearest colour in the best palette so far, and solves again. */
function refine(): void {
  const red = v128.load(ENDS);
  const green = v128.load(ENDS, 32);
  const blue = v128.load(ENDS, 64);
  const x = f32x4.sub(v128.load(ENDS, 16), red);
  const y = f32x4.sub(v128.load(ENDS, 48), green);
  const z = f32x4.sub(v128.load(ENDS, 80), blue);
  projectOnto(x, y, z);

  const step = v128.load(STEP);
  const low = dot3(red, green, blue, x, y, z);
  const high = f32x4.add(low, dot3(x, y, z, x, y, z));
  const halfStep = f32x4.mul(step, f32x4.splat(0.5));
  cluster(mix(low, high, halfStep), mix(low, high, f32x4.splat(0.5)), mix(high, low, halfStep));
  keepIfBetter(solveEnds(step), step);
}

function keepIfBetter(error: v128, step: v128): void {
  const isBetter = f32x4.lt(error, bestError);
  bestError = v128.bitselect(error, bestError, isBetter);
  v128.store(STEP, v128.bitselect(step, v128.load(STEP), isBetter));
  for (let at: usize = 0; at < 96; at += 16) {
    const end = v128.bitselect(v128.load(TRIAL_ENDS + at), v128.load(ENDS + at), isBetter);
    v128.store(ENDS + at, end);
  }
}
