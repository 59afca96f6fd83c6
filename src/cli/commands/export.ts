import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { hasErrors, type Problem } from '../../core/base/problem';
import { count, formatSize } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import { type ExportEntry, planFolderExport, planPackExport } from '../../core/export/plan';
import { replaceFile } from '../../platform/node/disk';
import { explainDiskError } from '../../platform/node/disk-errors';
import { streamInto } from '../../platform/node/file-stream';
import { prefixOption, withPrefixes } from '../game-paths';
import { type LocalProject, openLocalProject } from '../local-project';
import {
  dialectNamed,
  dialectOption,
  dryRunOption,
  overwriteOption,
  projectCommand,
} from '../options';
import { report } from '../report';

export const exportCommand = projectCommand(
  'export',
  'zip a pack with all that it needs, or a whole folder',
  'game.pack.json --out game.zip',
)
  .argument('<pack-or-dir>', 'the pack file or the folder')
  .requiredOption('--out <file>', 'the zip to write')
  .option('--flatten', 'write one resolved pack in place of the tree of packs')
  .option('--base-path <path>', 'put every entry under this folder')
  .option('--allow-missing', 'export even if files are missing')
  .addOption(dialectOption("write the pack in another engine's format"))
  .addOption(prefixOption('the root'))
  .addOption(dryRunOption())
  .addOption(overwriteOption())
  .action((input, options) =>
    report(options, { entries: [] }, async (work) => {
      const local = await openLocalProject(input, options);
      const out = local.pathFromRoot(options.out);
      const settings = {
        ...options,
        as: dialectNamed(options.as),
        signal: work.signal,
        exclude: out,
      };
      const project = await withPrefixes(local, options);
      const path = await local.find(input);
      const isFolder = (await project.index.find(path))?.kind === 'folder';
      const plan = await (isFolder ? planFolderExport : planPackExport)(project, path, settings);

      const problems: Problem[] = [...local.problems, ...plan.problems];
      const refuse = (message: string) =>
        problems.push({ code: 'exists', severity: 'error', file: out, message });
      const existing = await stat(options.out).catch(() => undefined);
      if (plan.entries.some(({ source }) => source === out))
        refuse('The export needs this file, so it cannot replace it.');
      else if (existing?.isDirectory()) refuse('This is a folder. Give --out the name of a file.');
      else if (existing && !options.overwrite)
        refuse('The file exists. Add --overwrite to replace it.');
      if (hasErrors(problems)) return { problems, fields: { entries: [] }, lines: [] };

      if (!options.dryRun) await writeZip(local, plan.entries, options.out, work);
      const entries = plan.entries.map(({ name }) => name);
      const size = formatSize(plan.entries.reduce((sum, entry) => sum + entry.size, 0));
      const summary = `${count(entries.length, 'file')} (${size}) to ${options.out}`;
      return {
        problems,
        fields: { entries },
        lines: options.dryRun ? [...entries, `Would export ${summary}`] : [`Exported ${summary}`],
      };
    }),
  );

async function writeZip(
  local: LocalProject,
  entries: readonly ExportEntry[],
  out: string,
  work: Work,
): Promise<void> {
  const { zipToStream } = await import('../../core/export/zip-to-stream');
  try {
    await replaceFile(resolve(out), (file) =>
      zipToStream(local.project.fs, entries, streamInto(file), work),
    );
  } catch (error) {
    throw explainDiskError(error, local.pathFromRoot(out));
  }
}
