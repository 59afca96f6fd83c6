import { Uint8ArrayReader, ZipWriter } from '@zip.js/zip.js';
import type { Work } from '../base/work';
import type { ReadableFileSystem } from '../files/file-system';
import type { ExportEntry } from './plan';

/** Writes a zip entry by entry, and closes the stream. */
export async function zipToStream(
  fs: ReadableFileSystem,
  entries: readonly ExportEntry[],
  output: WritableStream<Uint8Array>,
  { signal, onProgress }: Work = {},
): Promise<void> {
  // zip.js stores local time, so a local date gives the same bytes in every time zone.
  const lastModDate = new Date(1980, 0, 1);
  const zip = new ZipWriter(output, {
    lastModDate,
    extendedTimestamp: false,
    useWebWorkers: false,
    signal,
  });
  for (const [done, { name, source, compressed }] of entries.entries()) {
    const bytes = typeof source === 'string' ? await fs.read(source) : source;
    await zip.add(name, new Uint8ArrayReader(bytes), compressed ? { level: 0 } : {});
    onProgress?.(done + 1, entries.length);
  }
  await zip.close();
}
