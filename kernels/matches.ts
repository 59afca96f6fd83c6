// What the two dictionary coders share.

const HASH_BITS = 14;
const LAST_SEEN = memory.data(4 << HASH_BITS);

export function forgetMatches(): void {
  memory.fill(LAST_SEEN, 0, 4 << HASH_BITS);
}

/** Notes that `key` is at `at`, and returns where a key with its hash last was, or 0. */
export function swapLastSeen(key: u32, at: usize): usize {
  const slot = LAST_SEEN + ((key * 0x9e3779b1) >> (32 - HASH_BITS)) * 4;
  const earlier = load<usize>(slot);
  store<usize>(slot, at);
  return earlier;
}

export function matchLength(earlier: usize, at: usize, longest: usize): usize {
  for (let length: usize = 0; length < longest; length += 8) {
    const difference = load<u64>(earlier + length) ^ load<u64>(at + length);
    if (difference !== 0) return min(longest, length + <usize>(ctz(difference) >> 3));
  }
  return longest;
}

/** Copies forwards, so that an overlap repeats. May write up to 15 bytes too many. */
export function copyForwards(to: usize, from: usize, length: usize): void {
  if (to - from >= 16) {
    for (let i: usize = 0; i < length; i += 16) v128.store(to + i, v128.load(from + i));
  } else if (to - from >= 8) {
    for (let i: usize = 0; i < length; i += 8) store<u64>(to + i, load<u64>(from + i));
  } else {
    for (let i: usize = 0; i < length; i++) store<u8>(to + i, load<u8>(from + i));
  }
}
