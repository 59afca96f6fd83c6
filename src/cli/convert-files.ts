import { join, resolve } from 'node:path';
import { Option } from '@commander-js/extra-typings';
import { type Problem, ProblemError, toProblem } from '../core/base/problem';
import type { Work } from '../core/base/work';
import { saveChanges } from '../core/files/save';
import { aroundExisting, type Conversion } from '../core/textures/convert/plan';
import { runConversions } from '../core/textures/convert/run';
import { liesInside } from '../platform/node/disk';
import { withTexturePool } from '../platform/node/texture-pool';
import { type LocalProject, openAround } from './local-project';

export const normalsOption = () =>
  new Option('--normals <convention>', 'what source normal maps are (default: directx)').choices([
    'directx',
    'opengl',
  ] as const);

export const resizeOption = () =>
  new Option('--resize', 'scale images to the nearest powers of two');

export interface ConvertOptions {
  readonly out?: string;
  readonly overwrite?: boolean;
  readonly dryRun?: boolean;
  readonly resize?: boolean;
}

/**
 * Converts on threads, and saves each file as it is ready. Paths run from the root of `main`, and
 * may lead out of it to `--out` or to one of the `others`.
 */
export async function convertFiles(
  [main, ...others]: readonly [LocalProject, ...LocalProject[]],
  wanted: readonly Conversion[],
  { out, overwrite, dryRun, resize }: ConvertOptions,
  work: Work,
) {
  const places = [main, ...others, ...(out === undefined ? [] : [await openAround(resolve(out))])];
  const locate = (file: string) => {
    const absolute = join(main.disk.root, file);
    const local = places.find(({ disk }) => liesInside(disk.root, absolute)) ?? main;
    const fromRoot = (path: string) => main.pathFromRoot(join(local.disk.root, path));
    const rooted = (problem: Problem) => ({ ...problem, file: fromRoot(problem.file) });
    const fail = (error: unknown): never => {
      throw ProblemError.from({ ...toProblem(error, file), file });
    };
    return { local, path: local.pathOf(absolute), fromRoot, rooted, fail };
  };

  const findFile = async (file: string) => {
    const { local, path, fromRoot } = locate(file);
    const found = await local.project.index.findFile(path);
    return found && fromRoot(found);
  };
  const plan = await aroundExisting(wanted, findFile, overwrite);

  const { converted, problems } = await withTexturePool((pool) =>
    runConversions(plan.conversions, {
      ...work,
      pool,
      resize,
      read(file) {
        const { local, path, fail } = locate(file);
        return local.project.fs.read(path).catch(fail);
      },
      async save(write) {
        if (dryRun) return [];
        const { local, path, rooted, fail } = locate(write.path);
        return (await saveChanges(local.disk, [{ ...write, path }]).catch(fail)).map(rooted);
      },
    }),
  );
  return { converted, kept: plan.kept, problems: [...plan.problems, ...problems] };
}

/** The `converted` field of `--json`, and the same for people. */
export function describeConverted(conversions: readonly Conversion[]) {
  return {
    converted: conversions.map(({ from, to }) => ({ from, to })),
    lines: conversions.map(({ from, to }) => `${from} -> ${to}`),
  };
}
