// What `.hemtt/project.toml` and an addon's `addon.toml` ask of a build.
import picomatch from 'picomatch/posix.js';
import { parse as parseToml, TomlError } from 'smol-toml';
import * as z from 'zod/mini';
import { ProblemError } from '../base/problem';
import type { Project } from '../context/project';
import { folderOf, foldersAbove, isInside, joinPath, nameOf, resolvePath } from '../files/path';
import { readTextFile } from '../files/text-file';
import { bodyOf, macrosIn } from '../formats/rv-preprocessor/macro';
import { Source } from '../formats/rv-preprocessor/source';
import { HEMTT_SETTINGS } from '../materials/game-paths/declared-roots';

export const ADDON_SETTINGS = 'addon.toml';

const globs = z._default(z.array(z.string().check(z.minLength(1))), []);
const table = <Shape extends z.core.$ZodLooseShape>(shape: Shape) =>
  z.pipe(z._default(z.unknown(), {}), z.object(shape));
const [text, number] = [z.optional(z.string()), z.optional(z.number())];
const properties = z._default(z.record(z.string(), z.coerce.string()), {});
const step = table({ enabled: z._default(z.boolean(), true), exclude: globs });

const projectSchema = z.object({
  prefix: text,
  version: table({
    major: number,
    minor: number,
    patch: number,
    build: number,
    path: z._default(z.string(), 'addons/main/script_version.hpp'),
    git_hash: z._default(z.number(), 8),
  }),
  files: table({ include: globs, exclude: globs }),
  properties,
  signing: table({ authority: text, version: z._default(z.literal([2, 3]), 3) }),
  hemtt: table({ release: table({ folder: text, sign: z._default(z.boolean(), true) }) }),
});
const addonSchema = z.object({
  rapify: step,
  binarize: step,
  files: table({ exclude: globs }),
  properties,
});

export interface Hemtt extends Omit<z.infer<typeof projectSchema>, 'version'> {
  /** The folder that holds `.hemtt`. */
  readonly folder: string;
  readonly version: string | undefined;
  readonly hooks: readonly string[];
}

export type AddonSettings = z.infer<typeof addonSchema>;

/** The settings at or above `folder`, or else the only ones below it. */
export async function readHemtt(project: Project, folder: string): Promise<Hemtt | undefined> {
  const { index } = project;
  const below = (await index.walk()).skipped.filter(
    (each) => nameOf(each) === folderOf(HEMTT_SETTINGS) && isInside(folder, each),
  );
  const places = [
    folder,
    ...foldersAbove(folder),
    ...(below.length > 1 ? [] : below.map(folderOf)),
  ];
  for (const place of places) {
    const file = await index.findFile(joinPath(place, HEMTT_SETTINGS));
    if (file === undefined) continue;
    const settings = await readToml(project, file, projectSchema);
    const version = await versionOf(project, place, settings.version);
    const hooks = (await index.walk(joinPath(folderOf(file), 'hooks'))).files;
    return { ...settings, folder: place, version, hooks };
  }
  return undefined;
}

export async function readAddonSettings(project: Project, folder: string): Promise<AddonSettings> {
  const file = await project.index.firstIn(folder, [ADDON_SETTINGS]);
  return file === undefined ? addonSchema.parse({}) : readToml(project, file, addonSchema);
}

/** In the globs that exclude files, `*` also matches a slash. */
export function excluding(patterns: readonly string[]): (path: string) => boolean {
  const tidy = patterns.map((each) => each.replaceAll('\\', '/').replace(/^\.?\/(?=.)/, ''));
  return picomatch(tidy, { bash: true, dot: true, nocase: true });
}

/** A folder's name stands for all that is in it. */
export function including(patterns: readonly string[]): (path: string) => boolean {
  const tidy = patterns.flatMap((each) => resolvePath('', each.replace(/^[\\/]/, '')) || []);
  return picomatch(
    tidy.flatMap((each) => [each, `${each}/**`]),
    { dot: true, nocase: true },
  );
}

async function readToml<T>({ fs }: Project, file: string, schema: z.ZodMiniType<T>): Promise<T> {
  const { text } = await readTextFile(fs, file);
  try {
    const result = schema.safeParse(parseToml(text));
    if (result.success) return result.data;
    const key = result.error.issues[0]?.path.join('.') ?? '';
    throw new ProblemError('bad-setting', `"${key}" has a value that HEMTT does not take.`, {
      file,
    });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const { line, column, message } = error;
    throw new ProblemError('syntax', message.split('\n')[0] ?? '', { file, line, column });
  }
}

async function versionOf(
  project: Project,
  folder: string,
  { major, minor, patch, build, path, git_hash }: z.infer<typeof projectSchema>['version'],
): Promise<string | undefined> {
  const header = major === undefined ? await textAt(project, folder, path) : '';
  const macros = macrosIn(new Source('', header));
  const defined = (name: string) => {
    const macro = macros.get(name);
    return macro && bodyOf(macro).trim();
  };
  const parts = [
    major ?? defined('MAJOR'),
    minor ?? defined('MINOR'),
    patch ?? defined('PATCH') ?? defined('PATCHLVL'),
    build ?? defined('BUILD'),
  ].filter((part) => part !== undefined);
  if (parts.length === 0) return undefined;
  const hash = git_hash > 0 ? (await commitOf(project, folder))?.slice(0, git_hash) : undefined;
  return parts.join('.') + (hash ? `-${hash}` : '');
}

/** The commit that is checked out, read from Git's own files. */
async function commitOf(project: Project, folder: string): Promise<string | undefined> {
  const read = (name: string) => textAt(project, folder, `.git/${name}`);
  const head = (await read('HEAD')).trim();
  const ref = /^ref: (.+)/.exec(head)?.[1];
  const packed = async () =>
    (await read('packed-refs')).split(/\r?\n/).find((line) => line.endsWith(` ${ref ?? ''}`));
  const named = ref === undefined ? head : (await read(ref)) || (await packed());
  return /^[\da-f]{40}/.exec(named ?? '')?.[0];
}

/** Empty if there is no such file. */
async function textAt({ fs, index }: Project, folder: string, relative: string): Promise<string> {
  const file = await index.findFile(resolvePath(folder, relative) ?? '');
  return file === undefined ? '' : (await readTextFile(fs, file)).text;
}
