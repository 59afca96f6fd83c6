// LZO1X. The stream alternates literals and matches; a match's low two bits count up to three
// literals after it, and what an opcode under 16 means depends on how many literals came last.
import { copyForwards, forgetMatches, matchLength, swapLastSeen } from './matches';

const NEAR: usize = 0x800;
const MIDDLE: usize = 0x4000;
const FAR: usize = 0xbfff;

let input: usize = 0;
let output: usize = 0;

/** Whether the stream is sound and fills `out` exactly. */
export function decompressLzo(data: usize, size: usize, out: usize, outSize: usize): bool {
  const end = data + size;
  const outEnd = out + outSize;
  let at = out;
  let literals: usize = 0;
  input = data;
  if (load<u8>(input) > 17) literals = nextByte() - 17;

  while (input + literals < end && literals <= outEnd - at) {
    copyForwards(at, input, literals);
    at += literals;
    input += literals;

    const code = nextByte();
    if (code < 16 && literals === 0) {
      literals = readLength(code, 15, end) + 3;
      continue;
    }
    let length: usize;
    let distance: usize;
    let trailing = code;
    if (code >= 64) {
      length = (code >> 5) + 1;
      distance = ((code >> 2) & 7) + (nextByte() << 3) + 1;
    } else if (code >= 16) {
      length = readLength(code, code >= 32 ? 31 : 7, end) + 2;
      trailing = load<u16>(input);
      input += 2;
      distance = (trailing >> 2) + (code >= 32 ? 1 : MIDDLE + ((code & 8) << 11));
      if (code < 32 && distance === MIDDLE) return at === outEnd && input <= end;
    } else {
      length = literals < 4 ? 2 : 3;
      distance = (code >> 2) + (nextByte() << 2) + (literals < 4 ? 1 : NEAR + 1);
    }
    if (distance > at - out || length > outEnd - at) return false;
    copyForwards(at, at - distance, length);
    at += length;
    literals = trailing & 3;
  }
  return false;
}

function nextByte(): usize {
  return load<u8>(input++);
}

/** A length too long for its bits is zero there, and goes on in bytes. */
function readLength(code: usize, mask: usize, end: usize): usize {
  if ((code & mask) !== 0) return code & mask;
  let length = mask;
  for (; input < end && length < 1 << 30 && load<u8>(input) === 0; input++) length += 255;
  return length + nextByte();
}

/** Returns the compressed size, which is at most `size + size / 16 + 64`. */
export function compressLzo(data: usize, size: usize, out: usize): usize {
  const end = data + size;
  let pending = data;
  let at = data;
  output = out;
  forgetMatches();
  while (at + 4 <= end) {
    const key = load<u32>(at);
    const earlier = swapLastSeen(key, at);
    if (earlier === 0 || at - earlier > FAR || load<u32>(earlier) !== key) {
      at++;
      continue;
    }
    const length = matchLength(earlier, at, end - at);
    writeLiterals(pending, at - pending, output === out);
    writeMatch(at - earlier, length);
    pending = at += length;
  }
  writeLiterals(pending, end - pending, output === out);
  store<u32>(output, 0x11);
  return output + 3 - out;
}

function writeByte(value: usize): void {
  store<u8>(output++, value);
}

function writeLength(code: usize, mask: usize, length: usize): void {
  writeByte(length <= mask ? code | length : code);
  if (length <= mask) return;
  for (length -= mask; length > 255; length -= 255) writeByte(0);
  writeByte(length);
}

function writeLiterals(from: usize, count: usize, isFirst: bool): void {
  if (count === 0) return;
  if (count > 3) writeLength(0, 15, count - 3);
  else if (isFirst) writeByte(17 + count);
  else store<u8>(output - 2, load<u8>(output - 2) | (<u8>count));
  copyForwards(output, from, count);
  output += count;
}

function writeMatch(distance: usize, length: usize): void {
  if (distance <= NEAR && length <= 8) {
    writeByte(((length - 1) << 5) | (((distance - 1) & 7) << 2));
    writeByte((distance - 1) >> 3);
    return;
  }
  const stored = distance - (distance <= MIDDLE ? 1 : MIDDLE);
  if (distance <= MIDDLE) writeLength(32, 31, length - 2);
  else writeLength(16 | ((stored >> 11) & 8), 7, length - 2);
  store<u16>(output, stored << 2);
  output += 2;
}
