const BLOCK = 64 * 1024;
/** Below this, a histogram says too little. */
const SMALLEST = 4096;
const BITS_PER_BYTE = 7.9;

const counts = new Uint32Array(256);

/**
 * Whether Deflate would gain next to nothing, judged many times faster than by trying. It gains
 * from uneven byte frequencies and from repeats, so noise is what has neither.
 */
export function isNoise(bytes: Uint8Array): boolean {
  if (bytes.length < SMALLEST) return false;
  for (let start = 0; start < bytes.length; start += BLOCK) {
    const block = bytes.subarray(Math.min(start, bytes.length - SMALLEST), start + BLOCK);
    if (entropyOf(block) < BITS_PER_BYTE || repeats(block)) return false;
  }
  return true;
}

function entropyOf(block: Uint8Array): number {
  counts.fill(0);
  for (let at = 0; at < block.length; at++) {
    const byte = block[at] ?? 0;
    counts[byte] = (counts[byte] ?? 0) + 1;
  }
  const bitsFor = (count: number) => (count === 0 ? 0 : count * Math.log2(block.length / count));
  return counts.reduce((bits, count) => bits + bitsFor(count), 0) / block.length;
}

/** Samples what follows each zero byte: a passage that comes twice gives the same samples twice. */
function repeats(block: Uint8Array): boolean {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  const samples: number[] = [];
  for (
    let at = block.indexOf(0);
    at >= 0 && at + 5 <= block.length;
    at = block.indexOf(0, at + 1)
  ) {
    samples.push(view.getInt32(at + 1));
  }
  return new Set(samples).size <= samples.length * 0.99;
}
