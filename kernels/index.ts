// The loops over pixels and bytes, in AssemblyScript. They allocate nothing: the caller lays out
// the memory, and leaves 64 spare bytes after each buffer so that whole vectors can overshoot.
export { decodeBlocks } from './block-decode';
export { encodeBlocks } from './block-encode';
export { alphaKind, mapChannels, packWords, unpackWords } from './channels';
export { inflate } from './inflate';
export { compressLzo, decompressLzo } from './lzo';
export { compressLzss, decompressLzss, signedSum } from './lzss';
export { fade, halve } from './mips';
export { expandPngRows, filterPngRows, unfilterPngRows } from './png';
export { resampleRows } from './resample';

export function heapStart(): usize {
  return __heap_base;
}
