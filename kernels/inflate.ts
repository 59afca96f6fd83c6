// Deflate (RFC 1951). A code's first FAST bits are looked up, and a longer one is read bit by bit.
const FAST = 10;
const LONGEST = 15;
/** A code: its lookup table, how many symbols have each length, and the symbols in order. All u16. */
const COUNTS: usize = 2 << FAST;
const SYMBOLS: usize = COUNTS + 32;
const CODE_BYTES = 2 * 1024 + 32 + 2 * 288;
const LITERALS = memory.data(CODE_BYTES, 2);
const DISTANCES = memory.data(CODE_BYTES, 2);
const LENGTHS = memory.data(288 + 32 + 138);
const ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
const INVALID = 0xfff;

let input: usize = 0;
/** In bits, from `input`. */
let position: u64 = 0;
let limit: u64 = 0;

/**
 * Fills `out` from a raw stream, whose rest is passed over. Returns how many bytes it wrote before
 * the stream ended, or -1 if that is damaged.
 */
export function inflate(data: usize, size: usize, out: usize, outSize: usize): i32 {
  input = data;
  position = 0;
  limit = <u64>size * 8;
  const end = out + outSize;
  let at = out;
  for (let isLast = false; !isLast && at < end && position < limit;) {
    isLast = take(1) === 1;
    const kind = take(2);
    if (kind === 3 || (kind === 2 && !readCodes())) return -1;
    if (kind === 1) useFixedCodes();
    at = kind === 0 ? copyStored(at, end) : decodeBlock(out, at, end);
    if (at === 0) return -1;
  }
  return position > limit ? -1 : <i32>(min(at, end) - out);
}

/** The next 25 bits at least. Past the end it stays there, so that no read leaves the buffer. */
function peek(): u32 {
  return load<u32>(input + <usize>(min(position, limit) >> 3)) >> (<u32>(position & 7));
}

function take(bits: u32): u32 {
  const value = inline.always(peek()) & ((1 << bits) - 1);
  position += bits;
  return value;
}

function copyStored(at: usize, end: usize): usize {
  position = (position + 7) & ~7;
  const length = take(16);
  if (length !== (take(16) ^ 0xffff) || position + <u64>length * 8 > limit) return 0;
  memory.copy(at, input + <usize>(position >> 3), min<usize>(length, end - at));
  position += <u64>length * 8;
  return at + length;
}

/** Returns where its output ends, or 0. */
function decodeBlock(start: usize, at: usize, end: usize): usize {
  while (at < end && position <= limit) {
    const symbol = inline.always(decode(LITERALS));
    if (symbol < 256) store<u8>(at++, symbol);
    else if (symbol === 256) break;
    else {
      if (symbol > 285) return 0;
      const length = symbol === 285 ? 258 : 3 + inline.always(withExtraBits(symbol - 257, 2));
      const far = inline.always(decode(DISTANCES));
      if (far > 29) return 0;
      const distance: usize = 1 + inline.always(withExtraBits(far, 1));
      if (distance > at - start) return 0;
      const stop = min(end, at + length);
      if (distance >= 16) for (; at < stop; at += 16) v128.store(at, v128.load(at - distance));
      else for (; at < stop; at++) store<u8>(at, load<u8>(at - distance));
      at = stop;
    }
  }
  return at;
}

/** Lengths and distances come in ranges that double after every `2 ** shift` symbols. */
function withExtraBits(symbol: u32, shift: u32): u32 {
  const step: u32 = 1 << shift;
  if (symbol < 2 * step) return symbol;
  const extra = (symbol >> shift) - 1;
  return ((step + (symbol & (step - 1))) << extra) + inline.always(take(extra));
}

function decode(code: usize): u32 {
  const entry: u32 = load<u16>(code + 2 * (inline.always(peek()) & ((1 << FAST) - 1)));
  if (entry === 0) return decodeSlowly(code);
  position += entry & 15;
  return entry >> 4;
}

function decodeSlowly(code: usize): u32 {
  for (let length = 1, rank = 0, skipped = 0; length <= LONGEST; length++) {
    const count: i32 = load<u16>(code + COUNTS + 2 * length);
    rank = 2 * rank + take(1);
    if (rank < count) return load<u16>(code + SYMBOLS + 2 * (skipped + rank));
    rank -= count;
    skipped += count;
  }
  return INVALID;
}

/** False if the lengths ask for more codes than there are. */
function build(code: usize, lengths: usize, symbols: u32): bool {
  memory.fill(code, 0, SYMBOLS);
  let sorted = code + SYMBOLS;
  for (let length: u32 = 1, word: u32 = 0; length <= <u32>LONGEST; length++, word *= 2) {
    const first = word;
    for (let symbol: u32 = 0; symbol < symbols; symbol++) {
      if (load<u8>(lengths + symbol) !== length) continue;
      if (word >> length !== 0) return false;
      store<u16>(sorted, symbol);
      sorted += 2;
      if (length <= <u32>FAST) {
        for (let slot = reversed(word, length); slot < 1 << FAST; slot += 1 << length)
          store<u16>(code + 2 * slot, (symbol << 4) | length);
      }
      word++;
    }
    store<u16>(code + COUNTS + 2 * length, word - first);
  }
  return true;
}

function reversed(word: u32, bits: u32): u32 {
  let result: u32 = 0;
  for (; bits > 0; bits--, word >>= 1) result = (result << 1) | (word & 1);
  return result;
}

function useFixedCodes(): void {
  for (let symbol = 0; symbol < 288; symbol++)
    store<u8>(LENGTHS + symbol, symbol < 144 || symbol >= 280 ? 8 : symbol < 256 ? 9 : 7);
  build(LITERALS, LENGTHS, 288);
  memory.fill(LENGTHS, 5, 32);
  build(DISTANCES, LENGTHS, 32);
}

/** A block's two codes are given by their lengths, which are themselves coded. */
function readCodes(): bool {
  const literals = take(5) + 257;
  const all = literals + take(5) + 1;
  memory.fill(LENGTHS, 0, 19);
  for (let at: u32 = 0, count = take(4) + 4; at < count; at++)
    store<u8>(LENGTHS + load<u8>(ORDER + at), take(3));
  if (!build(LITERALS, LENGTHS, 19)) return false;

  for (let at: u32 = 0; at < all;) {
    const symbol = decode(LITERALS);
    if (symbol > 18 || (symbol === 16 && at === 0)) return false;
    const length = symbol < 16 ? <u8>symbol : symbol === 16 ? load<u8>(LENGTHS + at - 1) : 0;
    const times = symbol < 16 ? 1 : symbol < 18 ? 3 + take(symbol - 14) : 11 + take(7);
    memory.fill(LENGTHS + at, length, times);
    at += times;
  }
  return build(LITERALS, LENGTHS, literals) && build(DISTANCES, LENGTHS + literals, all - literals);
}
