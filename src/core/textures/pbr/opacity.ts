// Whether a colour map's alpha is opacity shows only in its pixels, and decides between _co and _ca.
import pLimit from 'p-limit';
import { isCancellation } from '../../base/problem';
import type { ReadableFileSystem } from '../../files/file-system';
import { asciiAt } from '../../formats/image/image';
import { formatOf } from '../decode-image';
import type { TexturePool } from '../jobs';
import type { PbrSet } from './sets';

/** A PNG's palette and colour profile come before its transparency. */
const HEAD_BYTES = 16 * 1024;
const PNG_COLOUR_TYPE_AT = 25;
const PNG_HAS_ALPHA = 4;

/** The colour map that must be looked at before the set's textures can be named. */
export function undecidedColourOf({ alpha, inputs }: PbrSet): string | undefined {
  return alpha === 'undecided' && !inputs.opacity ? inputs.colour?.path : undefined;
}

/** The set with its colour map's alpha as the opacity, if that map is see-through. */
export function withOpacityOf(set: PbrSet, seeThrough: (path: string) => boolean): PbrSet {
  const path = undecidedColourOf(set);
  if (path === undefined || !seeThrough(path)) return set;
  return { ...set, inputs: { ...set.inputs, opacity: { path, channel: 'a' } } };
}

/** Looks at the colour maps of the sets, and gives opacity to those that have it. */
export function withOpacities(
  sets: readonly PbrSet[],
  fs: ReadableFileSystem,
  pool: TexturePool,
  signal?: AbortSignal,
): Promise<PbrSet[]> {
  return pLimit(pool.size).map(sets, async (set) => {
    const path = undecidedColourOf(set);
    const hasOpacity = path !== undefined && (await isSeeThrough(fs, path, pool, signal));
    return withOpacityOf(set, () => hasOpacity);
  });
}

/** Decodes only a file whose header allows alpha. One that cannot be read fails when it is converted. */
export async function isSeeThrough(
  fs: ReadableFileSystem,
  path: string,
  pool: TexturePool,
  signal?: AbortSignal,
): Promise<boolean> {
  try {
    const head = await fs.readRange(path, 0, HEAD_BYTES);
    const format = formatOf(head, path);
    const hasAlphaChannel = (head[PNG_COLOUR_TYPE_AT] ?? 0) & PNG_HAS_ALPHA;
    const firstChunk = () => /tRNS|IDAT/.exec(asciiAt(head, 0, HEAD_BYTES))?.[0];
    if (format === 'JPEG' || (format === 'PNG' && !hasAlphaChannel && firstChunk() === 'IDAT'))
      return false;
    return await pool.withWorker(
      async (worker) => worker.isSeeThrough({ path, bytes: await fs.read(path) }),
      signal,
    );
  } catch (error) {
    if (isCancellation(error)) throw error;
    return false;
  }
}
