const POLYNOMIAL = 0xedb88320;
const LANES = 8;

/** Lane `n` holds the effect of a byte that has `n` more bytes after it. */
const TABLE = new Int32Array(256 * LANES);
const at = (index: number) => TABLE[index] ?? 0;
for (let byte = 0; byte < 256; byte++) {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? POLYNOMIAL ^ (crc >>> 1) : crc >>> 1;
  TABLE[byte] = crc;
}
for (let index = 256; index < TABLE.length; index++) {
  TABLE[index] = (at(index - 256) >>> 8) ^ at(at(index - 256) & 0xff);
}

/** The checksum of zip and gzip. `earlier` is that of the bytes that came before. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~earlier;
  let offset = 0;
  for (const last = bytes.length - LANES; offset <= last; offset += LANES) {
    const low = view.getInt32(offset, true) ^ crc;
    const high = view.getInt32(offset + 4, true);
    crc =
      at(0x700 + (low & 0xff)) ^
      at(0x600 + ((low >>> 8) & 0xff)) ^
      at(0x500 + ((low >>> 16) & 0xff)) ^
      at(0x400 + (low >>> 24)) ^
      at(0x300 + (high & 0xff)) ^
      at(0x200 + ((high >>> 8) & 0xff)) ^
      at(0x100 + ((high >>> 16) & 0xff)) ^
      at(high >>> 24);
  }
  for (; offset < bytes.length; offset++)
    crc = (crc >>> 8) ^ at((crc ^ view.getUint8(offset)) & 0xff);
  return ~crc >>> 0;
}
