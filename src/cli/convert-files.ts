import { join, resolve } from 'node:path';
import { Option } from '@commander-js/extra-typings';
import { hasErrors, type Problem, ProblemError, toProblem } from '../core/base/problem';
import type { Work } from '../core/base/work';
import { saveChanges, UNSAVED } from '../core/files/save';
import { aroundExisting, type Conversion } from '../core/textures/convert/plan';
import { sourcesOf } from '../core/textures/convert/recipe';
import { runConversions } from '../core/textures/convert/run';
import { liesInside, realPathOf } from '../platform/node/real-paths';
import { withTexturePool } from '../platform/node/texture-pool';
import { type LocalProject, openAround, recoveriesIn } from './local-project';
import { whileLocked } from './project-lock';

export const normalsOption = () =>
  new Option('--normals <convention>', 'what normal maps are, where nothing says').choices([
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
  const absoluteOf = (file: string) => resolve(main.disk.root, file);
  const locate = (file: string) => {
    const absolute = absoluteOf(file);
    const local = places.find(({ disk }) => liesInside(disk.root, absolute)) ?? main;
    const fromRoot = (path: string) => main.pathFromRoot(join(local.disk.root, path));
    const rooted = (problem: Problem) => ({ ...problem, file: fromRoot(problem.file) });
    const fail = (error: unknown): never => {
      throw ProblemError.from({ ...toProblem(error, file), file });
    };
    return { local, path: local.pathOf(absolute), fromRoot, rooted, fail };
  };
  const stat = async (file: string) => locate(file).local.project.fs.stat(locate(file).path);
  const findFile = async (file: string) => {
    const { local, path, fromRoot } = locate(file);
    const found = await local.project.index.findFile(path);
    return found && fromRoot(found);
  };

  const plan = await aroundExisting(wanted, findFile, overwrite);
  await main.guard.protect(
    { stat },
    wanted.flatMap(({ recipe }) => sourcesOf(recipe)),
  );
  const problems = [...plan.problems];
  const byOutput = new Map<string, Conversion>();
  for (const conversion of plan.conversions) {
    const output = absoluteOf(conversion.to);
    const objections = main.guard.problemsWith(output);
    const rival = byOutput.get(realPathOf(output));
    problems.push(...objections, ...(rival ? [sameOutput(conversion, rival)] : []));
    if (!rival && !hasErrors(objections)) byOutput.set(realPathOf(output), conversion);
  }
  const sources = new Map([...byOutput.values()].map(({ to, from }) => [to, from]));

  const result = await withTexturePool((pool) =>
    runConversions([...byOutput.values()], {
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
        const saving = whileLocked(local.disk, async () => {
          // Another command may have moved the folder, which this file would bring back.
          const source = sources.get(write.path) ?? write.path;
          if (await stat(source)) return saveChanges(local.disk, [{ ...write, path }]);
          const message = `"${source}" has gone since it was read. ${UNSAVED.file}`;
          throw new ProblemError('changed-on-disk', message);
        });
        return (await saving.catch(fail)).map(rooted);
      },
    }),
  );
  const recoveries = places.slice(1).flatMap((place) => recoveriesIn(place, main));
  return {
    converted: result.converted,
    kept: plan.kept,
    problems: [...recoveries, ...problems, ...result.problems],
  };
}

function sameOutput({ from, to }: Conversion, rival: Conversion): Problem {
  const message = `This was not converted, because ${to} is the same file as ${rival.to}.`;
  return { code: 'same-output', severity: 'warning', file: from, message };
}

/** The `converted` field of `--json`, and the same for people. */
export function describeConverted(conversions: readonly Conversion[]) {
  return {
    converted: conversions.map(({ from, to }) => ({ from, to })),
    lines: conversions.map(({ from, to }) => `${from} -> ${to}`),
  };
}
