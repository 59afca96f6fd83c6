// Images for tests, and PNG and TGA writers that share no code with the readers.
import { crc32, deflateSync } from 'node:zlib';

/** `colourAt` gives R, G, B and perhaps A. */
export function paint(width, height, colourAt) {
  const pixels = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [red, green, blue, alpha = 255] = colourAt(x, y);
      pixels.set([red, green, blue, alpha], (y * width + x) * 4);
    }
  }
  return { width, height, pixels };
}

export const flat = (colour, width = 8, height = width) => paint(width, height, () => colour);

/** Waves with a fine grain, different in each channel. */
export const waves = (width, height = width, withAlpha = false) =>
  paint(width, height, (x, y) => {
    const wave = (a, b) => 125 + 100 * Math.sin(x / a + y / b) + ((x * 7 + y * 13) % 5);
    return [wave(23, 31), wave(29, -37), wave(-41, 19), withAlpha ? wave(11, 13) : 255];
  });

export function pixelAt({ width, pixels }, x = 0, y = 0) {
  return [...pixels.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

export function valuesIn({ pixels }, channel) {
  return [...new Set(pixels.filter((_, at) => at % 4 === channel))].sort((a, b) => a - b);
}

/** In decibels, and at most 99. */
export function psnr(a, b, channels = [0, 1, 2]) {
  let error = 0;
  for (const channel of channels) {
    for (let at = channel; at < a.pixels.length; at += 4)
      error += (a.pixels[at] - b.pixels[at]) ** 2;
  }
  return Math.min(99, 10 * Math.log10((255 ** 2 * a.width * a.height * channels.length) / error));
}

const ADAM7 = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777']; // prettier-ignore

function chunk(name, data) {
  const body = Buffer.concat([Buffer.from(name), Buffer.from(data)]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

const bigEndian = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();

function packSamples(samples, depth) {
  if (depth >= 8) return depth === 8 ? samples : samples.flatMap((s) => [s >> 8, s & 255]);
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
  return bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
}

function predict(filter, left, above, corner) {
  if (filter < 4) return [0, left, above, (left + above) >> 1][filter];
  const miss = (value) => Math.abs(left + above - corner - value);
  if (miss(left) <= Math.min(miss(above), miss(corner))) return left;
  return miss(above) <= miss(corner) ? above : corner;
}

/** Any kind of PNG. Rows take each of the five filters in turn, unless `filter` names one. */
export function rawPng({ width, height, samplesAt, type, depth = 8, interlaced, chunks, filter }) {
  const step = Math.ceil((samplesAt(0, 0).length * depth) / 8);
  const lines = [];
  for (const pass of interlaced ? '1234567' : '1') {
    let above = [];
    for (let y = 0; y < height; y++) {
      const samples = [];
      for (let x = 0; x < width; x++) {
        if (!interlaced || ADAM7[y % 8][x % 8] === pass) samples.push(...samplesAt(x, y));
      }
      if (samples.length === 0) continue;
      const row = packSamples(samples, depth);
      const kind = filter ?? lines.length % 5;
      const guess = (i) => predict(kind, row[i - step] ?? 0, above[i] ?? 0, above[i - step] ?? 0);
      lines.push(Buffer.from([kind, ...row.map((byte, i) => byte - guess(i))]));
      above = row;
    }
  }
  const data = deflateSync(Buffer.concat(lines));
  const header = [...bigEndian(width), ...bigEndian(height), depth, type, 0, 0, interlaced ? 1 : 0];
  return new Uint8Array(
    Buffer.concat([
      Buffer.from('89504e470d0a1a0a', 'hex'),
      chunk('IHDR', header),
      ...Object.entries(chunks ?? {}).map(([name, bytes]) => chunk(name, bytes)),
      chunk('IDAT', data.subarray(0, 5)),
      chunk('IDAT', data.subarray(5)),
      chunk('IEND', []),
    ]),
  );
}

export function png(image) {
  return rawPng({ ...image, type: 6, samplesAt: (x, y) => pixelAt(image, x, y) });
}

/** 8 bits store the red channel as grey. Runs cross the ends of rows, as some tools write them. */
export function tga(image, { bits = 32, rle = false, fromTop = false, fromRight = false } = {}) {
  const { width, height } = image;
  const pixels = Array.from({ length: width * height }, (_, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    const [r, g, b, a] = pixelAt(
      image,
      fromRight ? width - 1 - x : x,
      fromTop ? y : height - 1 - y,
    );
    return bits === 8 ? [r] : [b, g, r, a].slice(0, bits / 8);
  });
  const packets = [];
  for (let at = 0; rle && at < pixels.length;) {
    let run = 1;
    while (run < 128 && String(pixels[at + run]) === String(pixels[at])) run++;
    const taken = pixels.slice(at, at + (run > 1 ? run : 3));
    packets.push(run > 1 ? [127 + run, ...taken[0]] : [taken.length - 1, ...taken.flat()]);
    at += taken.length;
  }
  const header = Buffer.alloc(18 + 3);
  header.set([3, 0, (bits === 8 ? 3 : 2) + (rle ? 8 : 0)]);
  header.writeUInt16LE(width, 12);
  header.writeUInt16LE(height, 14);
  header.set([bits, (bits === 32 ? 8 : 0) + (fromTop ? 32 : 0) + (fromRight ? 16 : 0)], 16);
  return Uint8Array.from([...header, ...(rle ? packets : pixels).flat()]);
}
