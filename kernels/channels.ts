/** In place: byte n of each pixel becomes the one that byte n of `picks` names, XOR `flips`. */
export function mapChannels(pixels: usize, count: u32, picks: u32, flips: u32): void {
  const shuffle = i8x16.add(i32x4.splat(picks), i32x4(0, 0x04040404, 0x08080808, 0x0c0c0c0c));
  for (let at = pixels; at < pixels + count * 4; at += 16) {
    v128.store(at, v128.xor(i8x16.swizzle(v128.load(at), shuffle), i32x4.splat(flips)));
  }
}

/** 0 if every pixel is opaque, 1 if any is partly transparent, else 2. */
export function alphaKind(pixels: usize, count: u32): i32 {
  let kind = 0;
  for (let at = pixels; at < pixels + count * 4; at += 4) {
    const alpha = load<u8>(at, 3);
    if (alpha === 255) continue;
    if (alpha > 0) return 1;
    kind = 2;
  }
  return kind;
}

// A layout gives each of R, G, B and A a byte: its width in bits × 16, plus its shift in the word.

export function unpackWords(words: usize, out: usize, count: u32, layout: u32): void {
  for (let channel: u32 = 0; channel < 4; channel++, layout >>= 8) {
    const shift = layout & 15;
    const top: u32 = (1 << ((layout >> 4) & 15)) - 1;
    for (let pixel: u32 = 0; pixel < count; pixel++) {
      const level = ((<u32>load<u16>(words + pixel * 2)) >> shift) & top;
      store<u8>(out + pixel * 4 + channel, (level * 255 + top / 2) / top);
    }
  }
}

export function packWords(pixels: usize, out: usize, count: u32, layout: u32): void {
  for (let pixel: u32 = 0; pixel < count; pixel++) {
    let word: u32 = 0;
    for (let channel: u32 = 0; channel < 4; channel++) {
      const field = layout >> (channel * 8);
      const top: u32 = (1 << ((field >> 4) & 15)) - 1;
      word |= ((<u32>load<u8>(pixels + pixel * 4 + channel) * top + 127) / 255) << (field & 15);
    }
    store<u16>(out + pixel * 2, word);
  }
}
