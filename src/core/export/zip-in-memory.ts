import JSZip from 'jszip';
import type { Bytes } from '../base/bytes';
import type { Work } from '../base/work';
import type { ReadableFileSystem } from '../files/file-system';
import type { ExportEntry } from './plan';
import { isNoise } from './zip/noise';

/** The earliest date that a zip can hold. A fixed one makes equal input give equal bytes. */
const DATE = new Date(Date.UTC(1980, 0, 1));

/** Builds a zip for download. It holds about twice its input in memory, and writes no zip64. */
export async function zipInMemory(
  fs: ReadableFileSystem,
  entries: readonly Pick<ExportEntry, 'name' | 'source' | 'compressed'>[],
  { signal, onProgress }: Work = {},
): Promise<Bytes> {
  const zip = new JSZip();
  for (const { name, source, compressed } of entries) {
    signal?.throwIfAborted();
    const bytes = typeof source === 'string' ? await fs.read(source) : source;
    zip.file(name, bytes, {
      date: DATE,
      createFolders: false,
      compression: compressed || isNoise(bytes) ? 'STORE' : 'DEFLATE',
    });
  }
  const bytes = await zip.generateAsync({ type: 'uint8array' }, ({ percent }) => {
    signal?.throwIfAborted();
    onProgress?.(percent, 100);
  });
  return bytes as Bytes;
}
