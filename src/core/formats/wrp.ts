import type { Span } from '../base/problem';
import { decodeName } from './text/names';

export interface TerrainPath {
  readonly target: string;
  /** In bytes, where it first stands. A terrain repeats a model's path for every object. */
  readonly span: Span;
}

const SHORTEST_PATH = 'a\\b.p3d'.length;
const PATH = /^[\w-]+\\[\w\\.&()+ -]*?\.(p3d|rvmat)/i;

/** The materials and models of a terrain. Its layouts vary, but in each a path follows a zero byte. */
export function scanTerrainPaths(bytes: Uint8Array): TerrainPath[] {
  const paths = new Map<string, TerrainPath>();
  for (let start = 1; start < bytes.length; start++) {
    if (bytes[start - 1] !== 0) continue;
    let end = start;
    while (isPrintable(bytes[end])) end++;
    if (end - start < SHORTEST_PATH) continue;
    const target = PATH.exec(decodeName(bytes.subarray(start, end)))?.[0];
    if (target !== undefined && !paths.has(target))
      paths.set(target, { target, span: { start, end: start + target.length } });
    start = end;
  }
  return [...paths.values()];
}

function isPrintable(byte = 0): boolean {
  return byte >= 0x20 && byte < 0x7f;
}
