import { count } from '../../core/base/wording';
import type { ExportEntry } from '../../core/export/plan';
import { download } from '../../platform/browser/download';
import { session } from '../session/store';
import { runTask } from '../session/tasks';
import { notify } from '../ui/notices';

export const EXPORT_TASK = 'Exporting';

/** Zips the entries and hands the result to the person. False if that failed or was cancelled. */
export async function writeExport(name: string, entries: readonly ExportEntry[]): Promise<boolean> {
  const done = await runTask(EXPORT_TASK, async (work) => {
    const { zipInMemory } = await import('../../core/export/zip-in-memory');
    download(name, await zipInMemory(session().project.fs, entries, work));
    notify(`Exported ${count(entries.length, 'file')} as ${name}.`);
    return true;
  });
  return done ?? false;
}
