import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { startsWithBytes } from '../../core/base/bytes';
import { hasErrors, type Problem } from '../../core/base/problem';
import { count, formatSize } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import { type ExportEntry, planFolderExport, planPackExport } from '../../core/export/plan';
import { extensionOf } from '../../core/files/path';
import { readRange } from '../../platform/node/read-range';
import { realPathOf } from '../../platform/node/real-paths';
import { streamInto, writeWhole } from '../../platform/node/replace-file';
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

const ZIP_START = [0x50, 0x4b, 0x03, 0x04];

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
      const local = await openLocalProject(input, options, { alone: true });
      const out = resolve(options.out);
      const settings = {
        ...options,
        as: dialectNamed(options.as),
        signal: work.signal,
        exclude: (await isOwnOutput(out)) ? local.pathFromRoot(realPathOf(out)) : undefined,
      };
      const project = await withPrefixes(local, options);
      const path = await local.find(input);
      const isFolder = (await project.index.find(path))?.kind === 'folder';
      const plan = await (isFolder ? planFolderExport : planPackExport)(project, path, settings);

      const objections = await objectionsTo(out, local, plan.entries, options);
      const problems = [...local.problems, ...plan.problems, ...objections];
      if (hasErrors(problems)) return { problems, fields: { entries: [] }, lines: [] };

      if (!options.dryRun) await writeZip(local, plan.entries, out, work);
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

/** An earlier zip at `--out` is no part of a folder's export. Any other file there is. */
async function isOwnOutput(out: string): Promise<boolean> {
  const real = realPathOf(out);
  if (extensionOf(basename(real)) === 'zip') return true;
  const start = await readRange(real, real, 0, ZIP_START.length).catch(() => undefined);
  return start !== undefined && startsWithBytes(start, ZIP_START);
}

async function objectionsTo(
  out: string,
  local: LocalProject,
  entries: readonly ExportEntry[],
  { overwrite }: { readonly overwrite?: boolean },
): Promise<Problem[]> {
  const { guard, project, reader } = local;
  const existing = await stat(out).catch(() => undefined);
  if (existing) {
    const shipped = entries.flatMap(({ source }) => (typeof source === 'string' ? source : []));
    await guard.protect(project.fs, shipped);
    guard.protectOnDisk(() => reader.filesRead);
  }
  const problems = guard.problemsWith(out);
  if (hasErrors(problems) || !existing || (overwrite && !existing.isDirectory())) return problems;
  const message = existing.isDirectory()
    ? 'This is a folder. Give --out the name of a file.'
    : 'The file exists. Add --overwrite to replace it.';
  return [{ code: 'exists', severity: 'error', file: local.pathFromRoot(out), message }];
}

async function writeZip(
  local: LocalProject,
  entries: readonly ExportEntry[],
  out: string,
  work: Work,
): Promise<void> {
  const { zipToStream } = await import('../../core/export/zip-to-stream');
  await writeWhole(out, local.pathFromRoot(out), (file) =>
    zipToStream(local.project.fs, entries, streamInto(file), work),
  );
}
