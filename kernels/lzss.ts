// Bohemia's LZSS: a byte of flags, then for each a literal (1) or a two-byte match (0).
import { forgetMatches, matchLength, swapLastSeen } from './matches';

const WINDOW: usize = 4095;
const SHORTEST: usize = 3;
const LONGEST: usize = 18;
const SPACE: u8 = 0x20;

/** Fills `out`, and returns how many bytes that took, or -1 if there were too few. */
export function decompressLzss(data: usize, size: usize, out: usize, outSize: usize): i32 {
  let read: usize = 0;
  let written: usize = 0;
  for (let flags: u32 = 1; written < outSize; flags >>= 1) {
    if (flags === 1) flags = 0x100 | (<u32>load<u8>(data + read++));
    if (read >= size) return -1;
    if (flags & 1) {
      store<u8>(out + written++, load<u8>(data + read++));
      continue;
    }
    const match = <usize>load<u16>(data + read);
    read += 2;
    const distance = (match & 0xff) | ((match >> 12) << 8);
    const end = min(outSize, written + ((match >> 8) & 15) + SHORTEST);
    for (; written < end; written++) {
      const isInside = distance > 0 && distance <= written;
      store<u8>(out + written, isInside ? load<u8>(out + written - distance) : SPACE);
    }
  }
  return read <= size ? <i32>read : -1;
}

/** Returns the compressed size, which is at most `size + size / 8 + 1`. */
export function compressLzss(data: usize, size: usize, out: usize): usize {
  const end = data + size;
  let output = out;
  let flagsAt = out;
  forgetMatches();
  for (let at = data, item: u8 = 0; at < end; item = (item + 1) & 7) {
    if (item === 0) store<u8>((flagsAt = output++), 0);
    const earlier = swapLastSeen(load<u32>(at) & 0xffffff, at);
    const distance = at - earlier;
    const isNear = earlier !== 0 && distance <= WINDOW;
    const length = isNear ? matchLength(earlier, at, min(LONGEST, end - at)) : 0;
    if (length >= SHORTEST) {
      store<u16>(output, (distance & 0xff) | ((distance >> 8) << 12) | ((length - SHORTEST) << 8));
      output += 2;
      at += length;
    } else {
      store<u8>(flagsAt, load<u8>(flagsAt) | (1 << item));
      store<u8>(output++, load<u8>(at++));
    }
  }
  return output - out;
}

export function signedSum(data: usize, size: usize): i32 {
  let sum = 0;
  for (let at = data; at < data + size; at++) sum += load<i8>(at);
  return sum;
}
