import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidArgumentError, Option } from '@commander-js/extra-typings';
import { append, getOrCreate } from '../../core/base/collections';
import { hasErrors, type Problem, ProblemError, toProblem } from '../../core/base/problem';
import { count, formatSize } from '../../core/base/wording';
import type { Bundle } from '../../core/bundle/bundle';
import { COMMAND, storedChoices } from '../../core/bundle/choices';
import type { Sprite } from '../../core/bundle/jobs';
import type { Tools } from '../../core/bundle/workshop';
import { SETTINGS_FILE } from '../../core/context/settings';
import {
  BUNDLE_DIALECTS,
  type BundleChoices,
  bundleSchema,
} from '../../core/context/settings-schema';
import { OutputFolder } from '../../core/files/output-folder';
import { resolvePath } from '../../core/files/path';
import { describeSize } from '../../core/formats/image/image';
import { Disk } from '../../platform/node/disk';
import { wayFrom } from '../../platform/node/real-paths';
import { withTexturePool } from '../../platform/node/texture-pool';
import { type LocalProject, openLocalProject } from '../local-project';
import { collect, dryRunOption, overwriteOption, projectCommand } from '../options';
import { report } from '../report';
import { isFolder } from '../root';
import { runOnEachChange } from '../watch';

/** A pack or a folder, and what to make of it. `out` runs from the root. */
interface Job {
  readonly path: string;
  readonly choices: BundleChoices & { readonly out: string };
}

interface Writing {
  readonly dryRun?: boolean;
  readonly overwrite?: boolean;
}

export const bundleCommand = projectCommand(
  'bundle',
  'write atlases and a manifest, ready to serve',
  'game.pack.json --out public/assets --as pixi --atlas "ui.**" --webp 80 --hash',
)
  .argument('[pack-or-dir]', `the pack file or the folder (default: all in ${SETTINGS_FILE})`)
  .option('--out <dir>', 'the folder to write')
  .addOption(
    new Option('--as <dialect>', "the manifest to write (default: the pack's own)").choices(
      BUNDLE_DIALECTS,
    ),
  )
  .option('--atlas <glob>', 'an atlas of the pictures whose ids match (repeatable)', collect)
  .option('--max-size <pixels>', 'the longest side of a page (default: 2048)', (text) =>
    numberFor(text, (maxSize) => ({ maxSize }), 'a whole number from 8 to 16384'),
  )
  .option('--webp [quality]', 'WebP in place of PNG: lossless, or lossy from 0 to 100', (text) =>
    numberFor(text, (webp) => ({ webp }), 'a number from 0 to 100'),
  )
  .option(
    '--scale <factor>',
    'a further resolution, for PixiJS (repeatable)',
    (text, earlier: number[] | undefined) => [
      ...(earlier ?? []),
      numberFor(text, (factor) => ({ scale: [factor] }), 'a number from 0.01 to 8, such as 0.5'),
    ],
  )
  .option('--hash', "put a hash of the content in each name but the manifest's")
  .option('--watch', 'bundle again after each change')
  .addOption(dryRunOption())
  .addOption(overwriteOption('files that no bundle wrote'))
  .action((input, options, command) => {
    const { as, maxSize, webp, scale, hash } = options;
    // Windows' command prompt hands single quotes on.
    const atlas = options.atlas?.map((glob) => glob.replace(/^'(.*)'$/, '$1'));
    if (atlas?.includes('')) command.error('error: --atlas needs a glob, such as "ui.**"');
    const flags = Object.entries({ as, atlas, maxSize, webp, scale, hash });
    const given: BundleChoices = Object.fromEntries(
      flags.filter(([, value]) => value !== undefined),
    );

    const open = async () => {
      const local = await openLocalProject(input ?? '.', options);
      const fault = local.problems.find(({ severity }) => severity === 'error');
      if (fault) throw ProblemError.from(fault);
      const paths = input === undefined ? storedPaths(local) : [await local.find(input)];
      if (paths.length === 0 || (paths.length > 1 && options.out !== undefined))
        command.error(
          `error: name a pack or a folder. ${SETTINGS_FILE} has ${count(paths.length, 'bundle')}`,
        );
      const jobs = paths.map((path): Job => {
        const stored = storedChoices(local.project, path)?.choices;
        const folder =
          options.out ??
          (stored?.out && resolve(local.disk.root, stored.out.replaceAll('\\', '/')));
        if (!folder) return command.error("error: required option '--out <dir>' not specified");
        return { path, choices: { ...stored, ...given, out: local.pathFromRoot(folder) } };
      });
      if (new Set(jobs.map(({ choices }) => choices.out)).size < jobs.length) {
        const message = 'Two bundles have the same "out". Each needs a folder of its own.';
        throw new ProblemError('same-output', message, { file: SETTINGS_FILE });
      }
      return { local, jobs };
    };

    return withTexturePool(async (pool) => {
      const sprites = new Map<string, Map<string, Sprite>>();
      const run = () =>
        report(options, { manifest: null, files: [] }, async (work) => {
          const { local, jobs } = await open();
          return bundleAll(local, jobs, options, (path) => ({
            ...work,
            pool,
            sprites: options.watch && getOrCreate(sprites, path, () => new Map()),
          }));
        });
      const first = options.watch ? await open().catch(() => undefined) : undefined;
      // What keeps the project from opening is reported as in a single run.
      if (!first) return run();
      const { root } = first.local.disk;
      const ignored = first.jobs.map(({ choices }) => resolve(root, choices.out));
      return runOnEachChange({ folder: root, ignored }, run);
    });
  });

function numberFor(text: string, choose: (number: number) => BundleChoices, form: string): number {
  if (text.trim() !== '' && bundleSchema.safeParse(choose(Number(text))).success)
    return Number(text);
  throw new InvalidArgumentError(`It must be ${form}.`);
}

function storedPaths({ project }: LocalProject): string[] {
  return Object.keys(project.settings.bundles ?? {}).map((key) => resolvePath('', key) ?? key);
}

async function bundleAll(
  local: LocalProject,
  jobs: readonly Job[],
  options: Writing,
  toolsFor: (path: string) => Tools,
) {
  const problems = [...local.problems];
  const lines: string[] = [];
  const bundles = [];
  for (const job of jobs) {
    const {
      bundle,
      written,
      problems: found,
    } = await bundleOne(local, job, options, toolsFor(job.path));
    const out = resolve(local.disk.root, job.choices.out);
    append(problems, found);
    append(lines, bundle ? describe(bundle, wayFrom(process.cwd(), out) || '.', written) : []);
    bundles.push({
      out: job.choices.out,
      manifest: bundle?.manifest ?? null,
      files: bundle?.files.map(({ path, size }) => ({ path, bytes: size })) ?? [],
      encoded: bundle?.encoded ?? 0,
    });
  }
  return {
    problems,
    lines,
    fields: { ...bundles[0], bundles: jobs.length > 1 ? bundles : undefined },
  };
}

/** `written` is absent in a dry run. */
async function bundleOne(
  local: LocalProject,
  { path, choices }: Job,
  { dryRun, overwrite }: Writing,
  tools: Tools,
): Promise<{ bundle?: Bundle; written?: number; problems: readonly Problem[] }> {
  const { makeBundle, picturesIn, writeBundle } = await import('../../core/bundle/bundle');
  const out = resolve(local.disk.root, choices.out);
  const fromRoot = (problem: Problem) => ({
    ...problem,
    file: local.pathFromRoot(join(out, problem.file)),
  });
  const inOut = (error: unknown): never => {
    throw ProblemError.from(fromRoot(toProblem(error, '')));
  };
  if (existsSync(out) && !isFolder(out))
    throw new ProblemError('exists', 'This is a file. Give --out the name of a folder.', {
      file: choices.out,
    });
  const disk = new Disk(out);
  const folder = await OutputFolder.open(disk, { command: COMMAND, overwrite, dryRun }).catch(
    inOut,
  );
  try {
    const earlier = picturesIn(folder, disk);
    const { bundle, problems } = await makeBundle(local.project, path, choices, {
      ...tools,
      earlier,
    });
    if (!bundle) return { problems };

    const objections: Problem[] = [];
    local.guard.protectOnDisk(() => local.reader.filesRead);
    for (const file of bundle.files) {
      const objection = await folder.objectionTo(file.path);
      if (objection)
        objections.push(
          fromRoot({
            ...objection,
            message: `${objection.message} Add --overwrite to replace it.`,
          }),
        );
      else append(objections, local.guard.problemsWith(join(out, file.path)));
    }
    if (hasErrors(objections)) return { problems: [...problems, ...objections] };
    if (dryRun) return { bundle, problems: [...problems, ...objections] };
    const { written, problems: stale } = await writeBundle(
      local.project,
      bundle,
      folder,
      tools.signal,
    ).catch(inOut);
    return { bundle, written, problems: [...problems, ...objections, ...stale.map(fromRoot)] };
  } finally {
    await folder.close();
  }
}

function describe(
  { manifest, files, atlases, before, after }: Bundle,
  out: string,
  written?: number,
) {
  const pages = atlases.flatMap(({ sheets }) => sheets.flatMap((sheet) => sheet.pages));
  const download = ({ bytes, requests }: Bundle['after']) =>
    `${formatSize(bytes)} in ${count(requests, 'request')}`;
  return [
    ...pages.map(
      (page) =>
        `${page.file.path}: ${describeSize(page)}, ${count(page.frames.length, 'frame')}, ${Math.floor(100 * page.fill)}% full, ${formatSize(page.file.size)}`,
    ),
    `${download(before)} became ${download(after)}.`,
    written === undefined
      ? `Would bundle ${count(files.length, 'file')} as ${out}/${manifest}`
      : `Bundled ${out}/${manifest}: ${count(written, 'file')} written, ${files.length - written} unchanged`,
  ];
}
