import { count } from '../../../../core/base/wording';
import type { Bundle } from '../../../../core/bundle/bundle';
import { COMMAND } from '../../../../core/bundle/choices';
import { typeByExtension } from '../../../../core/assets/registry';
import { OutputFolder } from '../../../../core/files/output-folder';
import { segmentsOf } from '../../../../core/files/path';
import { HandleFileSystem } from '../../../../platform/browser/handle-file-system';
import { writableDisk } from '../../../session/save';
import { session } from '../../../session/store';
import { runTask } from '../../../session/tasks';
import { notify, notifyProblem } from '../../../ui/notices';
import { EXPORT_TASK, writeExport } from '../write-export';

/** Puts the bundle into a folder of the project, in place of an earlier one. Call it from a click. */
export async function writeToFolder(bundle: Bundle, out: string): Promise<boolean> {
  const done = await runTask(EXPORT_TASK, async ({ signal }) => {
    const { project, source } = session();
    if (!source.folder || !(await writableDisk()))
      throw new Error(
        `The browser did not allow writing to ${source.name}. Download the bundle instead.`,
      );
    let { handle } = source.folder;
    for (const name of segmentsOf(out))
      handle = await handle.getDirectoryHandle(name, { create: true });
    const { writeBundle } = await import('../../../../core/bundle/bundle');
    const folder = await OutputFolder.open(new HandleFileSystem(handle), { command: COMMAND });
    const { written, problems } = await writeBundle(project, bundle, folder, signal).finally(() =>
      folder.close(),
    );
    problems.forEach(notifyProblem);
    notify(
      `Bundled ${out}/${bundle.manifest}: ${count(written, 'file')} written, ${bundle.files.length - written} unchanged.`,
    );
    return true;
  });
  return done ?? false;
}

export function downloadAsZip({ manifest, files }: Bundle): Promise<boolean> {
  const entries = files.map(({ path, source, size }) => {
    const compressed = typeByExtension(path)?.compressed ?? false;
    return { name: path, source, size, compressed, reason: 'in the bundle' };
  });
  return writeExport(`${manifest.replace(/\..*/, '') || 'assets'}-bundle.zip`, entries);
}
