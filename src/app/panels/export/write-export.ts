import { ProblemError } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import type { ExportEntry } from '../../../core/export/plan';
import { download } from '../../../platform/browser/download';
import { inEditQueue } from '../../session/edit';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { attempt, notify } from '../../ui/notices';

export const EXPORT_TASK = 'Exporting';

const MB = 1024 * 1024;
const STREAMED_ABOVE = 64 * MB;
/** A download is built in memory, and without zip64. */
const DOWNLOAD_LIMIT = { bytes: 1024 * MB, entries: 65_535 };

/**
 * Hands the person a zip: a download if it is small, else streamed to a file that they choose.
 * Call it from a click. False if it failed, which is shown, or was cancelled.
 */
export async function writeExport(name: string, entries: readonly ExportEntry[]): Promise<boolean> {
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  const target = await attempt(() => chooseTarget(name, size, entries.length));
  if (!target) return false;

  const done = await runTask(EXPORT_TASK, async (work) => {
    const { project, source, pending } = await inEditQueue(session);
    const { fs } = project;
    if (target === 'download') {
      const { zipInMemory } = await import('../../../core/export/zip-in-memory');
      download(name, await zipInMemory(fs, entries, work));
    } else {
      const { zipToFile } = await import('../../../platform/browser/zip-to-file');
      const folder = source.folder?.handle;
      // The target zip may itself be in the project's folder, and is then left out.
      const own = (await folder?.resolve(target))?.join('/');
      const staged = new Set(pending.map(({ path }) => path));
      await zipToFile(
        { fs, folder, staged },
        entries.filter((entry) => entry.source !== own),
        target,
        work,
      );
    }
    notify(
      `Exported ${count(entries.length, 'file')} as ${target === 'download' ? name : target.name}.`,
    );
    return true;
  });
  return done ?? false;
}

async function chooseTarget(name: string, size: number, entries: number) {
  const fitsDownload = size <= DOWNLOAD_LIMIT.bytes && entries <= DOWNLOAD_LIMIT.entries;
  if (window.showSaveFilePicker && (size > STREAMED_ABOVE || !fitsDownload)) {
    const types = [{ description: 'Zip archive', accept: { 'application/zip': ['.zip'] } }];
    return window.showSaveFilePicker({ id: 'export', suggestedName: name, types });
  }
  if (fitsDownload) return 'download';
  throw new ProblemError(
    'too-large',
    `This export is ${formatSize(size)} in ${count(entries, 'file')}, and this browser can make a zip of at most ${formatSize(DOWNLOAD_LIMIT.bytes)} and ${count(DOWNLOAD_LIMIT.entries, 'file')}. Use "packwright export" on the command line, or Chrome or Edge.`,
  );
}
