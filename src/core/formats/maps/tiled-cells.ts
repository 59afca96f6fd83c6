import { Decompress } from 'fflate';
import { Decompress as Unzstd } from 'fzstd';
import { bytesOfBase64, concatBytes } from '../../base/bytes';
import { count } from '../../base/wording';
import { viewOf } from '../image/image';
import { Cells } from './cells';
import type { Fields } from './fields';

const STEP_BYTES = 4096;

/** The cells that a tile layer says it has, which can be told before they are unpacked. */
export function cellCountOf(layer: Fields): number {
  return chunksOf(layer).reduce((sum, chunk) => sum + areaOf(chunk), 0);
}

/** Throws the end of a sentence about the layer if its data is damaged. */
export function cellsOf(layer: Fields): Cells {
  const cells = new Cells();
  for (const chunk of chunksOf(layer)) {
    const [left = 0, top = 0] = chunk === layer ? [] : [chunk.number('x'), chunk.number('y')];
    const [width, height] = [chunk.number('width'), chunk.number('height')];
    if (Math.max(-left, -top, left + width, top + height) > Cells.REACH)
      throw new Error(`it reaches over ${count(Cells.REACH, 'tile')} from the origin`);
    const values = valuesOf(chunk.all.data, layer, areaOf(chunk));
    if (values.length !== areaOf(chunk))
      throw new Error(`its cells do not fill ${width} × ${height} exactly`);
    for (let at = 0; at < values.length; at++)
      cells.set(left + (at % width), top + Math.floor(at / width), Number(values[at]) >>> 0);
  }
  return cells;
}

function chunksOf(layer: Fields): Fields[] {
  const { data } = layer.all;
  const hasData = typeof data === 'string' ? data.trim() !== '' : layer.has('data');
  return hasData ? [layer] : layer.list('chunks');
}

function areaOf(chunk: Fields): number {
  return Math.max(0, chunk.number('width')) * Math.max(0, chunk.number('height'));
}

function valuesOf(data: unknown, layer: Fields, expected: number): ArrayLike<unknown> {
  if (typeof data !== 'string') return Array.isArray(data) ? (data as unknown[]) : [];
  if (layer.text('encoding') === 'csv') return data.match(/\d+/g) ?? [];
  const bytes = unpack(data, layer.text('compression'), expected * 4);
  const view = viewOf(bytes);
  return new Uint32Array(bytes.length >> 2).map((_, at) => view.getUint32(at * 4, true));
}

/** Stops soon after the `size` that the layer claims, so that a small file cannot fill the memory. */
function unpack(base64: string, compression: string, size: number): Uint8Array {
  if (!['', 'zlib', 'gzip', 'zstd'].includes(compression))
    throw new Error(`its compression, "${compression}", is unknown`);
  try {
    const bytes = bytesOfBase64(base64);
    if (compression === '') return bytes;
    const parts: Uint8Array[] = [];
    let unpacked = 0;
    const stream = new (compression === 'zstd' ? Unzstd : Decompress)((part: Uint8Array) => {
      parts.push(part.slice());
      unpacked += part.length;
    });
    for (let at = 0; at < bytes.length && unpacked <= size; at += STEP_BYTES)
      stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    return concatBytes(parts);
  } catch (cause) {
    throw new Error(`its ${compression || 'Base64'} data is damaged`, { cause });
  }
}
