// A build from start to end, into a folder that may hold an earlier one.
import * as z from 'zod/mini';
import { hasErrors, type Problem } from '../base/problem';
import { PROBLEM_CODES } from '../base/problem-codes';
import { count, formatSize } from '../base/wording';
import type { Project } from '../context/project';
import type { ExportEntry } from '../export/plan';
import type { FileSystem, ReadableFileSystem } from '../files/file-system';
import { OutputFolder } from '../files/output-folder';
import { joinPath } from '../files/path';
import { type PrivateKey, writePublicKey } from '../formats/signing/keys';
import { sha1Of, toHex } from '../formats/signing/sha1';
import { GAME_NAMES, GAMES } from '../formats/signing/signature';
import { stampOf, statSource } from './contents';
import { readHemtt } from './hemtt';
import { type BuildOptions, type BuildPlan, COMMAND, planBuild, sourcesOf } from './plan';
import { fingerprintOf, keyFaults, outputsOf, writeBuild, type WriteOptions } from './write';

const [text, number] = [z.optional(z.string()), z.optional(z.number())];
const paths = z.readonly(z.array(z.string()));
const resultSchema = z.object({
  name: z.string(),
  game: z.enum(GAMES),
  authority: z.string(),
  wantsSigning: z.boolean(),
  isMission: z.boolean(),
  addons: z.readonly(
    z.array(
      z.object({
        folder: z.string(),
        prefix: z.string(),
        pbo: z.string(),
        bytes: z.number(),
        signature: text,
        unchanged: z.boolean(),
        leftOut: z.readonly(z.array(z.object({ path: z.string(), reason: z.string() }))),
      }),
    ),
  ),
  /** Paths in the mod's folder. */
  files: paths,
  unbinarised: paths,
  problems: z.readonly(
    z.array(
      z.object({
        code: z.enum(PROBLEM_CODES),
        severity: z.enum(['error', 'warning', 'info']),
        file: z.string(),
        line: number,
        column: number,
        message: z.string(),
        target: text,
        suggestion: text,
        cause: text,
      }),
    ),
  ),
});
/** What a build leaves in its record, for the next one to repeat if no input has changed. */
const noteSchema = z.object({ inputs: z.string(), result: resultSchema });

/** With an error among its problems, nothing was written and it lists no addons. */
export type BuildResult = z.infer<typeof resultSchema>;

export interface Options extends BuildOptions, WriteOptions {
  /** Lets an output replace a file that no build wrote. */
  readonly overwrite?: boolean;
  /** How problems name a path of the output folder. */
  readonly nameOutput?: (path: string) => string;
}

/** Builds the mod into `disk`. If that fails or is cancelled, the folder stays as it was. */
export async function build(
  project: Project,
  disk: FileSystem,
  options: Options,
): Promise<BuildResult> {
  const { key, dryRun, overwrite, nameOutput = (path: string) => path } = options;
  const inOutput = (problem: Problem) => ({ ...problem, file: nameOutput(problem.file) });
  const out = await OutputFolder.open(disk, { command: COMMAND, overwrite, dryRun });
  try {
    const inputs = await inputsOf(project, options);
    const earlier = noteSchema.safeParse(out.note).data;
    if (earlier?.inputs === inputs && (await out.isAsLeft())) {
      const addons = earlier.result.addons.map((addon) => ({ ...addon, unchanged: true }));
      return { ...earlier.result, addons };
    }

    const plan = await planBuild(project, options);
    const problems = [...plan.problems, ...(key ? keyFaults(key) : [])];
    for (const path of hasErrors(problems) ? [] : outputsOf(plan, key)) {
      const objection = await out.objectionTo(path);
      if (objection) problems.push(inOutput(objection));
    }
    if (hasErrors(problems)) return resultOf(plan, { addons: [], files: [], problems });

    const written = await writeBuild(project, plan, out, options);
    const result = resultOf(plan, { ...written, problems: [...problems, ...written.problems] });
    const changed = dryRun ? [] : await out.commit({ inputs, result });
    return { ...result, problems: [...result.problems, ...changed.map(inOutput)] };
  } finally {
    await out.close();
  }
}

/** The schema drops the rest of the plan. */
function resultOf(plan: BuildPlan, written: Pick<BuildResult, 'addons' | 'files' | 'problems'>) {
  return resultSchema.parse({ ...plan, ...written });
}

/** Stands for all that a build depends on. It reads no file but HEMTT's settings. */
async function inputsOf(project: Project, options: Options): Promise<string> {
  const { folder = '', game, binarize = true, key } = options;
  const { files, skipped, problems } = await sourcesOf(project, options);
  const own = new Set((await project.index.walk()).files);
  const mounted = (await project.index.walkWithMounts()).files.filter((file) => !own.has(file));
  // A mount gives names and headers, and may hold all of the game's files.
  const read = [...files, ...mounted.filter((file) => /\.(hpp|h|inc|cpp)$/i.test(file))];
  const stamps = await Promise.all(
    read.map((path) => statSource(project, path).then(stampOf, () => path)),
  );
  return fingerprintOf(await sha1Of(project), [
    [project.name, project.prefixes, project.encodings, await readHemtt(project, folder)],
    [folder, game, binarize, key && toHex(writePublicKey(key))],
    [stamps, mounted, skipped, problems],
  ]);
}

/** `2 addons for DayZ (3 MB) in @my_mod, signed as me. 1 was unchanged.` */
export function describeBuild(
  { addons, game, isMission }: BuildResult,
  place: string,
  key?: PrivateKey,
): string {
  const size = formatSize(addons.reduce((sum, { bytes }) => sum + bytes, 0));
  const what = `${count(addons.length, isMission ? 'mission' : 'addon')} for ${GAME_NAMES[game]} (${size})`;
  const kept = addons.filter(({ unchanged }) => unchanged).length;
  const signed = key ? `, signed as ${key.authority}` : '';
  return `${what} in ${place}${signed}.${kept > 0 ? ` ${count(kept, 'was', 'were')} unchanged.` : ''}`;
}

/** The entries of a release's zip: all that the build wrote, under the mod's folder. */
export async function releaseOf(
  disk: ReadableFileSystem,
  { name, isMission, files }: Pick<BuildResult, 'name' | 'isMission' | 'files'>,
): Promise<ExportEntry[]> {
  return Promise.all(
    files.toSorted().map(async (source) => ({
      name: joinPath(isMission ? '' : name, source),
      source,
      size: (await disk.stat(source))?.size ?? 0,
      reason: 'built',
      compressed: false,
    })),
  );
}
