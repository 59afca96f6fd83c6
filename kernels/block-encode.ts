import { encodeAlphas } from './alpha-fit';
import { DXT1 } from './block-format';
import { fitColours } from './colour-fit';
import { loadTiles } from './colour-lanes';
import { writeColours } from './colour-output';

/** The 16 pixels of each of four blocks. */
const TILES = memory.data(4 * 64, 16);

/** Encodes RGBA as DXT1 or DXT5. In DXT1, a pixel whose alpha is under half is cut out. */
export function encodeBlocks(
  pixels: usize,
  out: usize,
  width: u32,
  height: u32,
  format: i32,
): void {
  const isDxt1 = format === DXT1;
  const blockBytes: u32 = isDxt1 ? 8 : 16;
  const across = (width + 3) / 4;
  const count = across * ((height + 3) / 4);
  for (let first: u32 = 0; first < count; first += 4) {
    for (let lane: u32 = 0; lane < 4; lane++) {
      const block = min(first + lane, count - 1);
      const tile = TILES + lane * 64;
      copyTile(pixels, width, height, (block % across) * 4, (block / across) * 4, tile);
      if (!isDxt1) encodeAlphas(tile, out + block * 16);
    }
    loadTiles(TILES, isDxt1);
    fitColours(isDxt1);
    writeColours(out + (first + 1) * blockBytes - 8, blockBytes);
  }
}

/** Repeats the last row and column where the image ends inside the block. */
function copyTile(pixels: usize, width: u32, height: u32, x: u32, y: u32, tile: usize): void {
  for (let row: u32 = 0; row < 4; row++, tile += 16) {
    const line = pixels + min(y + row, height - 1) * width * 4;
    if (x + 4 <= width) v128.store(tile, v128.load(line + x * 4));
    else {
      for (let column: u32 = 0; column < 4; column++) {
        store<u32>(tile + column * 4, load<u32>(line + min(x + column, width - 1) * 4));
      }
    }
  }
}
