import { alphaPalette, DXT1, DXT3 } from './block-format';

/** For each byte of four colour indices, the shuffle that picks their pixels from a palette. */
const ROW_SHUFFLES = memory.data(256 * 16, 16);
for (let indices: u32 = 0; indices < 256; indices++) {
  for (let x: u32 = 0; x < 4; x++) {
    const index = (indices >> (x * 2)) & 3;
    store<u32>(ROW_SHUFFLES + indices * 16 + x * 4, 0x03020100 + index * 0x04040404);
  }
}

/** Decodes DXT1, DXT3 or DXT5 to RGBA. Both sides are multiples of 4. */
export function decodeBlocks(
  blocks: usize,
  out: usize,
  width: u32,
  height: u32,
  format: i32,
): void {
  const stride = width * 4;
  for (let y: u32 = 0; y < height; y += 4) {
    for (let x: u32 = 0; x < width; x += 4) {
      const corner = out + y * stride + x * 4;
      if (format === DXT1) {
        decodeColours(blocks, corner, stride, true);
        blocks += 8;
      } else {
        decodeColours(blocks + 8, corner, stride, false);
        setAlphas(format === DXT3 ? explicitAlphas(blocks) : blendedAlphas(blocks), corner, stride);
        blocks += 16;
      }
    }
  }
}

function decodeColours(block: usize, corner: usize, stride: u32, mayCutOut: bool): void {
  const first = <u32>load<u16>(block);
  const second = <u32>load<u16>(block, 2);
  const ends = i32x4.replace_lane(i32x4.splat(expand565(first)), 1, expand565(second));
  const ab = i16x8.extend_low_i8x16_u(ends);
  const sum = i16x8.add(ab, i64x2.shuffle(ab, ab, 1, 0));
  const between =
    first > second || !mayCutOut
      ? i16x8.q15mulr_sat_s(i16x8.sub(i16x8.add(sum, ab), i16x8.splat(1)), i16x8.splat(10923))
      : i64x2.replace_lane(i16x8.shr_u(sum, 1), 1, 0);
  const palette = i8x16.narrow_i16x8_u(ab, between);
  for (let row: u32 = 0; row < 4; row++) {
    const shuffle = v128.load(ROW_SHUFFLES + <u32>load<u8>(block + row, 4) * 16);
    v128.store(corner + row * stride, i8x16.swizzle(palette, shuffle));
  }
}

function expand565(colour: u32): u32 {
  const redBlue = ((colour >> 8) & 0xf8) | ((colour << 19) & 0xf80000);
  const green = (colour << 5) & 0xfc00;
  return 0xff000000 | redBlue | ((redBlue >> 5) & 0x070007) | green | ((green >> 6) & 0x0300);
}

function explicitAlphas(block: usize): v128 {
  const pairs = v128.load8x8_u(block);
  const nibbles = v128.and(v128.or(pairs, i16x8.shl(pairs, 4)), i8x16.splat(15));
  return v128.or(nibbles, i16x8.shl(nibbles, 4));
}

function blendedAlphas(block: usize): v128 {
  const bits = load<u64>(block) >> 16;
  const indices = i64x2(spreadIndices(bits), spreadIndices(bits >> 24));
  return i8x16.swizzle(alphaPalette(load<u8>(block), load<u8>(block, 1)), indices);
}

/** Eight 3-bit indices, one to a byte. */
function spreadIndices(bits: u64): u64 {
  bits = (bits & 0xfff) | ((bits & 0xfff000) << 20);
  bits = (bits | (bits << 10)) & twice(0x003f003f);
  return (bits | (bits << 5)) & twice(0x07070707);
}

function twice(word: u64): u64 {
  return word | (word << 32);
}

function setAlphas(alphas: v128, corner: usize, stride: u32): void {
  let shuffle = i32x4(0x00808080, 0x01808080, 0x02808080, 0x03808080);
  for (let row: u32 = 0; row < 4; row++) {
    const at = corner + row * stride;
    const colours = v128.and(v128.load(at), i32x4.splat(0xffffff));
    v128.store(at, v128.or(colours, i8x16.swizzle(alphas, shuffle)));
    shuffle = i32x4.add(shuffle, i32x4.splat(0x04000000));
  }
}
