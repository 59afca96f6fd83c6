import { between, HALF, highHalf, lowHalf, totalBlueCount, totalRedGreen } from './colour-lanes';
import { errorOf, TRIAL_ENDS } from './colour-solve';
import { toIntegers } from './pixel';

/** For each mode, bit depth and byte value: the two ends whose blend comes nearest to it. */
const BEST_ENDS = memory.data(4 * 512);
const COSTS = memory.data(256 * 4);
for (let table = 0; table < 4; table++) fillTable(table >= 2, (table & 1) === 1);

function tableOf(isThreeColour: bool, isGreen: bool): usize {
  return BEST_ENDS + (isThreeColour ? 1024 : 0) + (isGreen ? 512 : 0);
}

function fillTable(isThreeColour: bool, isGreen: bool): void {
  const levels = isGreen ? 64 : 32;
  memory.fill(COSTS, 0xff, 256 * 4);
  for (let pair = 0; pair < levels * levels; pair++) {
    const a = byteOf(pair / levels, isGreen);
    const b = byteOf(pair % levels, isGreen);
    const blend = isThreeColour ? (a + b) / 2 : (2 * a + b) / 3;
    // No value is further than 2 from a blend.
    for (let value = max(0, blend - 2); value <= min(255, blend + 2); value++) {
      // Graphics cards blend a little differently, which matters less the closer the ends are.
      const cost = <u32>(abs(blend - value) * 256 + abs(a - b));
      if (cost >= load<u32>(COSTS + value * 4)) continue;
      store<u32>(COSTS + value * 4, cost);
      store<u16>(tableOf(isThreeColour, isGreen) + value * 2, a | (b << 8));
    }
  }
}

function byteOf(level: i32, isGreen: bool): i32 {
  return isGreen ? (level << 2) | (level >> 4) : (level << 3) | (level >> 2);
}

/** Like `solveEnds`, for showing the whole block as its mean colour. */
export function solveFlat(step: v128): v128 {
  const count = highHalf(totalBlueCount);
  return f32x4.add(
    f32x4.add(
      solveChannel(0, lowHalf(totalRedGreen), count, step),
      solveChannel(1, highHalf(totalRedGreen), count, step),
    ),
    solveChannel(2, lowHalf(totalBlueCount), count, step),
  );
}

function solveChannel(channel: usize, sum: v128, count: v128, step: v128): v128 {
  const mean = toIntegers(f32x4.div(sum, f32x4.pmax(count, f32x4.splat(1))));
  const tables = v128.bitselect(
    i32x4.splat(<i32>tableOf(true, channel === 1)),
    i32x4.splat(<i32>tableOf(false, channel === 1)),
    f32x4.eq(step, f32x4.splat(HALF)),
  );
  const entries = i32x4.add(tables, i32x4.shl(mean, 1));
  const ends = i32x4(
    load<u16>(i32x4.extract_lane(entries, 0)),
    load<u16>(i32x4.extract_lane(entries, 1)),
    load<u16>(i32x4.extract_lane(entries, 2)),
    load<u16>(i32x4.extract_lane(entries, 3)),
  );
  const a = f32x4.convert_i32x4_s(v128.and(ends, i32x4.splat(255)));
  const b = f32x4.convert_i32x4_s(i32x4.shr_u(ends, 8));
  v128.store(TRIAL_ENDS + channel * 32, a);
  v128.store(TRIAL_ENDS + channel * 32, b, 16);
  return errorOf(between(a, b, step), sum, count);
}
