import type { ExportEntry } from '../../core/export/plan';
import { zipToStream } from '../../core/export/zip-to-stream';
import type { ReadableFileSystem } from '../../core/files/file-system';
import { expose } from './remote';

const PROGRESS_MS = 50;
const cancellation = new AbortController();

const zipper = {
  async zip(
    fs: Pick<ReadableFileSystem, 'read' | 'readRange'>,
    entries: readonly ExportEntry[],
    file: FileSystemFileHandle,
    report: (done: number, total: number) => void,
  ): Promise<void> {
    let reported = 0;
    const onProgress = (done: number, total: number) => {
      if (performance.now() - reported < PROGRESS_MS) return;
      reported = performance.now();
      report(done, total);
    };
    await zipToStream(fs, entries, await file.createWritable(), {
      signal: cancellation.signal,
      onProgress,
    });
  },
  cancel: () => cancellation.abort(),
};

export type Zipper = typeof zipper;

expose(zipper);
