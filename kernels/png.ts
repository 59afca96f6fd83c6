/**
 * Undoes each row's filter, a pixel of up to 8 bytes at a time, and drops the filter bytes.
 * False if a filter is unknown.
 */
export function unfilterPngRows(
  data: usize,
  out: usize,
  rowBytes: usize,
  rows: u32,
  pixelBytes: usize,
): bool {
  const zero = i16x8.splat(0);
  for (let row: u32 = 0; row < rows; row++, data += rowBytes, out += rowBytes) {
    const filter = load<u8>(data++);
    if (filter > 4) return false;
    let left = zero;
    let corner = zero;
    for (let at: usize = 0; at < rowBytes; at += pixelBytes) {
      const above = row === 0 ? zero : v128.load8x8_u(out + at - rowBytes);
      const guess = inline.always(guessOf(filter, left, above, corner));
      left = i8x16.add(v128.load8x8_u(data + at), guess);
      corner = above;
      v128.store64_lane(out + at, i8x16.narrow_i16x8_u(left, left), 0);
    }
  }
  return true;
}

/** Gives each row of RGBA the filter that leaves the smallest differences, after that filter's number. */
export function filterPngRows(data: usize, out: usize, rowBytes: usize, rows: u32): void {
  for (let row: u32 = 0; row < rows; row++, data += rowBytes, out += rowBytes + 1) {
    let least = u32.MAX_VALUE;
    for (let filter: u8 = 0; filter < 5; filter++) {
      const cost = filterRow(data, out + 1, rowBytes, row === 0, filter);
      if (cost < least) store<u8>(out, filter);
      least = min(least, cost);
    }
    filterRow(data, out + 1, rowBytes, row === 0, load<u8>(out));
  }
}

/** Returns the sum of the differences, each taken as a signed byte. */
function filterRow(data: usize, out: usize, rowBytes: usize, isFirst: bool, filter: u8): u32 {
  const zero = i16x8.splat(0);
  let left = zero;
  let corner = zero;
  let sums = zero;
  for (let at: usize = 0; at < rowBytes; at += 4) {
    const pixel = v128.load8x8_u(data + at);
    const above = isFirst ? zero : v128.load8x8_u(data + at - rowBytes);
    const rest = i8x16.sub(pixel, inline.always(guessOf(filter, left, above, corner)));
    v128.store32_lane(out + at, i8x16.narrow_i16x8_u(rest, rest), 0);
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i8x16.abs(rest)));
    left = pixel;
    corner = above;
  }
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

function guessOf(filter: u8, left: v128, above: v128, corner: v128): v128 {
  if (filter === 4) return paeth(left, above, corner);
  if (filter === 3) return i16x8.shr_u(i16x8.add(left, above), 1);
  return filter === 2 ? above : filter === 1 ? left : i16x8.splat(0);
}

function paeth(left: v128, above: v128, corner: v128): v128 {
  const down = i16x8.sub(above, corner);
  const across = i16x8.sub(left, corner);
  const toLeft = i16x8.abs(down);
  const toAbove = i16x8.abs(across);
  const toCorner = i16x8.abs(i16x8.add(down, across));
  const other = v128.bitselect(corner, above, i16x8.gt_s(toAbove, toCorner));
  return v128.bitselect(other, left, i16x8.gt_s(toLeft, i16x8.min_s(toAbove, toCorner)));
}

/**
 * Turns unfiltered rows into RGBA, with pixels `across` bytes apart and rows `down` bytes apart.
 * `palette` is 256 RGBA colours, or 0. `key` is the three 16-bit samples of the colour that means
 * transparent, or 0.
 */
export function expandPngRows(
  data: usize,
  out: usize,
  width: u32,
  rows: u32,
  across: u32,
  down: usize,
  channels: u32,
  depth: u32,
  palette: usize,
  key: usize,
): void {
  const rowBytes = (width * channels * depth + 7) >> 3;
  const isPlain = depth === 8 && channels >= 3 && key === 0;
  const opaque: u32 = channels === 3 ? 0xff000000 : 0;
  for (let row: u32 = 0; row < rows; row++, data += rowBytes, out += down) {
    for (let x: u32 = 0; x < width; x++) {
      let pixel: u32;
      if (isPlain) pixel = load<u32>(data + x * channels) | opaque;
      else if (palette) pixel = load<u32>(palette + sampleAt(data, x, depth) * 4);
      else pixel = pixelAt(data, x * channels, channels, depth, key);
      store<u32>(out + x * across, pixel);
    }
  }
}

function pixelAt(row: usize, first: u32, channels: u32, depth: u32, key: usize): u32 {
  const top: u32 = (1 << depth) - 1;
  const red = sampleAt(row, first, depth);
  const green = channels < 3 ? red : sampleAt(row, first + 1, depth);
  const blue = channels < 3 ? red : sampleAt(row, first + 2, depth);
  let alpha = channels % 2 === 0 ? sampleAt(row, first + channels - 1, depth) : top;
  if (key && red === sampleAt(key, 0, 16)) {
    if (channels < 3 || (green === sampleAt(key, 1, 16) && blue === sampleAt(key, 2, 16)))
      alpha = 0;
  }
  const colour = byteOf(red, top) | (byteOf(green, top) << 8) | (byteOf(blue, top) << 16);
  return colour | (byteOf(alpha, top) << 24);
}

function sampleAt(row: usize, index: u32, depth: u32): u32 {
  if (depth === 16) return bswap<u16>(load<u16>(row + index * 2));
  const bit = index * depth;
  return ((<u32>load<u8>(row + (bit >> 3))) >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function byteOf(sample: u32, top: u32): u32 {
  if (top === 255) return sample;
  return top === 65535 ? (sample + 128) / 257 : sample * (255 / top);
}
