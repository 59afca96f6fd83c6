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
      let guess = zero;
      if (filter === 4) guess = paeth(left, above, corner);
      else if (filter === 3) guess = i16x8.shr_u(i16x8.add(left, above), 1);
      else if (filter === 2) guess = above;
      else if (filter === 1) guess = left;
      left = i8x16.add(v128.load8x8_u(data + at), guess);
      corner = above;
      v128.store64_lane(out + at, i8x16.narrow_i16x8_u(left, left), 0);
    }
  }
  return true;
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
