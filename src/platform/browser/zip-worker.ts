import { type Progress, throttleProgress } from '../../core/base/work';
import type { ExportEntry } from '../../core/export/plan';
import { zipToStream } from '../../core/export/zip-to-stream';
import type { ReadableFileSystem } from '../../core/files/file-system';
import { expose } from './remote';
import { WorkerFiles } from './worker-files';

/** What the worker may read for itself: the folder, but for the paths with unsaved edits. */
export interface OnDisk {
  readonly folder: FileSystemDirectoryHandle | undefined;
  readonly staged: ReadonlySet<string>;
}

const PROGRESS_MS = 200;
const cancellation = new AbortController();

const zipper = {
  async zip(
    page: ReadableFileSystem,
    { folder, staged }: OnDisk,
    entries: readonly ExportEntry[],
    file: FileSystemFileHandle,
    report: Progress,
  ): Promise<void> {
    const fs = Object.assign(new WorkerFiles(page, folder), { staged });
    await zipToStream(fs, entries, await file.createWritable(), {
      signal: cancellation.signal,
      onProgress: throttleProgress(report, PROGRESS_MS, 0),
    });
  },
  cancel: () => cancellation.abort(),
};

export type Zipper = typeof zipper;

expose(zipper);
