import type { Rollup } from 'vite';
import { rowsOf } from '../../core/base/problem';
import { planPackExport } from '../../core/export/plan';
import { joinPath } from '../../core/files/path';
import { describeProblem, type PackFolder } from './pack-folder';

/** Beside the page. */
const OUT_FOLDER = 'pack';

/** Emits what `export --flatten` would zip, and gives the code of `packwright/vite/pack` for it. */
export async function emitPack(context: Rollup.PluginContext, folder: PackFolder): Promise<string> {
  const { project, problems } = await folder.open();
  await folder.writeTypes(project);
  const plan = await planPackExport(project, folder.pack, { flatten: true });
  const rows = rowsOf([...problems, ...plan.problems]);
  for (const row of rows) if (row.severity === 'warning') context.warn(describeProblem(row));
  const errors = rows.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) context.error(errors.map(describeProblem).join('\n'));

  for (const { name, source } of plan.entries) {
    const bytes = typeof source === 'string' ? await project.fs.read(source) : source;
    context.emitFile({ type: 'asset', fileName: joinPath(OUT_FOLDER, name), source: bytes });
  }
  // The flat pack is the one entry that was made, and not read.
  const path = plan.entries.find(({ source }) => typeof source !== 'string')?.name;
  return `
    import { http } from 'packwright/runtime';
    export const store = http(import.meta.env.BASE_URL + '${OUT_FOLDER}');
    export const path = ${JSON.stringify(path)};`;
}
