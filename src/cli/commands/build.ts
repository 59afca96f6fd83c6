import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Option } from '@commander-js/extra-typings';
import { hasErrors, type Problem, ProblemError, toProblem } from '../../core/base/problem';
import { formatSize } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import type { BuildResult } from '../../core/build/build';
import { Archive } from '../../core/files/archives/archive';
import { FileIndex } from '../../core/files/file-index';
import { OutputFolder } from '../../core/files/output-folder';
import { MAX_KEY_BYTES, type PrivateKey, readPrivateKey } from '../../core/formats/signing/keys';
import { GAMES } from '../../core/formats/signing/signature';
import { Disk } from '../../platform/node/disk';
import { liesInside, realPathOf, wayFrom } from '../../platform/node/real-paths';
import { streamInto, writeWhole } from '../../platform/node/replace-file';
import { withTexturePool } from '../../platform/node/texture-pool';
import { prefixOption, withPrefixes } from '../game-paths';
import { type LocalProject, openLocalProject } from '../local-project';
import { dryRunOption, overwriteOption, projectCommand } from '../options';
import { type Outcome, report } from '../report';
import { findRoot, isFolder } from '../root';
import { runOnEachChange } from '../watch';

const command = projectCommand(
  'build',
  'build a mod or a mission into PBOs, and sign them',
  'my_mod --out "@my_mod" --key my_mod.biprivatekey',
)
  .argument('[dir]', 'the mod, one of its addons, or a mission')
  .requiredOption('--out <mod>', 'the mod folder to write')
  .option('--key <file>', 'sign with this .biprivatekey')
  .addOption(
    new Option('--game <game>', 'the game (default: what the project shows)').choices(GAMES),
  )
  .option('--no-binarize', 'keep configs and materials as text')
  .option('--zip', 'also write the release archive, MOD.zip')
  .option('--watch', 'build again on each change')
  .addOption(prefixOption('[dir]'))
  .addOption(dryRunOption())
  .addOption(overwriteOption('files that no build wrote'));

type Options = ReturnType<typeof command.opts>;

/** All but `addons` is left out where nothing was built. */
type Fields = Pick<BuildResult, 'addons'> &
  Partial<Pick<BuildResult, 'game' | 'unbinarised'> & { zip: string; notice: string }>;

export const buildCommand = command.action((dir, options) => {
  const run = () => report(options, { addons: [] }, (work) => buildOnce(dir, options, work));
  if (!options.watch) return run();
  const folder = options.root ?? findRoot(resolve(dir ?? '.'));
  const ignored = [options.out, zipOf(options)];
  return runOnEachChange({ folder, ignored, toolFolders: ['.hemtt'] }, run);
});

function zipOf({ out }: Options): string {
  return `${resolve(out)}.zip`;
}

async function buildOnce(
  dir: string | undefined,
  options: Options,
  work: Work,
): Promise<Outcome<Fields>> {
  const { build, describeBuild, releaseOf } = await import('../../core/build/build');
  const { CAVEAT, COMMAND } = await import('../../core/build/plan');
  const local = await openLocalProject(dir ?? '.', options);
  const folder = dir === undefined ? '' : await local.findFolder(dir);
  const key = options.key === undefined ? undefined : await readKey(local, options.key);
  const [out, zip] = [realPathOf(resolve(options.out)), zipOf(options)];
  const disk = new Disk(out);
  const objections = [...local.problems, ...local.guard.problemsWith(out)];
  if (existsSync(out) && !isFolder(out))
    objections.push(inTheWay(local, out, 'This is a file. Give --out the name of a folder.'));
  else if (options.zip) {
    const earlier = await OutputFolder.open(disk, { command: COMMAND, dryRun: true });
    objections.push(...(await objectionsToZip(local, zip, earlier.earlierFiles, options)));
  }
  if (hasErrors(objections)) return { fields: { addons: [] }, problems: objections, lines: [] };

  const { root } = local.disk;
  const project = await withPrefixes(local, options, folder);
  const result = await withTexturePool((pool) =>
    build(project, disk, {
      ...options,
      ...work,
      folder,
      key,
      pool,
      outputs: [out, realPathOf(zip)].flatMap((path) =>
        liesInside(root, path) ? wayFrom(root, path) : [],
      ),
      nameOutput: (path) => local.pathFromRoot(join(out, path)),
    }),
  );
  const { addons, game, unbinarised } = result;
  const problems = [...objections, ...result.problems];
  if (hasErrors(problems))
    return { fields: { addons: [] }, problems, lines: ['Nothing was built.'] };

  if (options.zip && !options.dryRun) {
    const { zipToStream } = await import('../../core/export/zip-to-stream');
    const name = basename(out).startsWith('@') ? basename(out) : result.name;
    const entries = await releaseOf(disk, { ...result, name });
    await writeWhole(zip, local.pathFromRoot(zip), (file) =>
      zipToStream(disk, entries, streamInto(file), work),
    );
  }
  return {
    fields: {
      addons,
      game,
      unbinarised,
      zip: options.zip && local.pathFromRoot(zip),
      notice: CAVEAT,
    },
    problems,
    lines: [...describe(result, describeBuild(result, options.out, key), options), CAVEAT],
  };
}

async function readKey(local: LocalProject, argument: string): Promise<PrivateKey> {
  const [real, file] = [realPathOf(resolve(argument)), local.pathFromRoot(argument)];
  try {
    return readPrivateKey(
      await new Disk(dirname(real)).readRange(basename(real), 0, MAX_KEY_BYTES + 1),
    );
  } catch (error) {
    throw ProblemError.from({ ...toProblem(error, file), file });
  }
}

/** A zip is an earlier release if it holds nothing but files that the earlier build wrote. */
async function objectionsToZip(
  local: LocalProject,
  zip: string,
  earlier: readonly string[],
  { overwrite }: Options,
) {
  const problems = local.guard.problemsWith(zip);
  if (!existsSync(zip) || (overwrite && !isFolder(zip))) return problems;
  const names = await Archive.open(new Disk(dirname(zip)), basename(zip)).then(
    async (archive) => (await new FileIndex(archive).walk()).files,
    () => [],
  );
  const isOwn =
    names.length > 0 && names.every((name) => earlier.includes(name.replace(/^@[^/]*\//, '')));
  const message =
    'This exists, and is not the archive of the earlier build. Add --overwrite to replace it.';
  return isOwn ? problems : [...problems, inTheWay(local, zip, message)];
}

function inTheWay(local: LocalProject, path: string, message: string): Problem {
  return { code: 'exists', severity: 'error', file: local.pathFromRoot(path), message };
}

function describe(result: BuildResult, summary: string, options: Options): string[] {
  const { addons, wantsSigning, authority } = result;
  const made = addons.filter(({ unchanged }) => !unchanged);
  return [
    ...made.flatMap(({ pbo, bytes, leftOut }) => [
      `${pbo} (${formatSize(bytes)})`,
      ...(options.dryRun ? leftOut : []).map(
        ({ path, reason }) => `  Left out: ${path}. ${reason}.`,
      ),
    ]),
    `${options.dryRun ? 'Would build' : 'Built'} ${summary}`,
    ...(options.zip
      ? [`${options.dryRun ? 'Would write' : 'Wrote'} ${basename(zipOf(options))} beside it.`]
      : []),
    ...(options.key === undefined && wantsSigning
      ? [
          `It is not signed. For servers that check, run "packwright keygen ${authority}" and add --key.`,
        ]
      : []),
  ];
}
