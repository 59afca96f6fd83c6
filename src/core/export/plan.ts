import pLimit from 'p-limit';
import { sidecarsOf, typeByExtension } from '../assets/registry';
import type { Bytes } from '../base/bytes';
import { compareText } from '../base/collections';
import { asWarning, type Problem, ProblemError, toProblem } from '../base/problem';
import type { Project } from '../context/project';
import type { FileIndex, Walk } from '../files/file-index';
import { notFound } from '../files/file-system';
import { realPath } from '../files/links';
import { unportableName } from '../files/names';
import { foldersAbove, joinPath, nameOf, resolvePath } from '../files/path';
import { holdsPrivateKey } from '../files/private-keys';
import { SAVE_FOLDER } from '../files/saving/journal';
import { encodeText } from '../formats/text/encoding';
import type { Dialect } from '../packs/dialect';
import { resolvePack } from '../packs/resolve/resolve-pack';
import type { ResolvedPack } from '../packs/resolve/resolved';
import { nameClashes } from '../project/name-clashes';
import { defaultPackPath, packFolder } from '../project/pack-folder';
import { convertPack } from './convert';
import { type Reach, reachOf } from './reach';

const LITTER = /^(\.DS_Store|\._.*|\.directory|(eh)?thumbs\.db|desktop\.ini)$/is;
const SECRETS = /^(\.env(rc|\..*)?|\.npmrc|\.netrc|\.git-credentials)$/is;

/** The files of a folder that its export ships, and a note for all else but `exclude`. */
async function filesToShip(index: FileIndex, walk: Walk, exclude?: string) {
  const shipped: string[] = [];
  const problems = walk.skipped
    .filter((folder) => nameOf(folder) !== SAVE_FOLDER)
    .map((folder) => leftOut(folder, "It is a tool's folder."));
  for (const file of walk.files) {
    const real = walk.links.length > 0 ? await realPath(index.links, file) : file;
    if (real === exclude) continue;
    if (SECRETS.test(nameOf(file))) problems.push(leftOut(file, 'It may hold secrets.'));
    else if (LITTER.test(nameOf(file))) {
      const cause = 'What Finder and Explorer leave in folders is left out of the export.';
      problems.push({ ...leftOut(file, 'A file manager made it.'), cause });
    } else shipped.push(file);
  }
  return { shipped, problems };
}

function leftOut(file: string, reason: string): Problem {
  const message = `This is left out of the export. ${reason}`;
  return { code: 'left-out', severity: 'info', file, message };
}

export interface ExportEntry {
  /** Its name in the archive. */
  readonly name: string;
  /** The project file to read, or bytes made for this export. */
  readonly source: string | Bytes;
  readonly size: number;
  /** Why it is in the export. */
  readonly reason: string;
  /** Its format is compressed already, so it is stored as it is. */
  readonly compressed: boolean;
}

export interface ExportPlan {
  /** Sorted by name. */
  readonly entries: readonly ExportEntry[];
  /** An error among them stops the export. */
  readonly problems: readonly Problem[];
}

export interface ExportOptions {
  readonly flatten?: boolean;
  /** The dialect to write the pack in. A pack in another one is flattened on the way. */
  readonly as?: Dialect;
  /** A folder inside the archive that holds everything. */
  readonly basePath?: string;
  readonly allowMissing?: boolean;
  readonly signal?: AbortSignal;
}

const STATS_AT_ONCE = 16;

/** A pack, the packs that it includes, and every file that its winning assets reach. */
export async function planPackExport(
  project: Project,
  path: string,
  options: ExportOptions = {},
): Promise<ExportPlan> {
  const resolved = await resolvePack(project, path, options.signal);
  const reach = await reachOf(project, resolved, options.signal);
  const { as: dialect = resolved.root.dialect, flatten, signal } = options;
  const conversion =
    flatten || dialect !== resolved.root.dialect
      ? await convertPack(project, resolved, dialect, {
          dependencies: reach.dependencies,
          shipped: [...reach.files.keys()],
          signal,
        })
      : undefined;
  const packs = new Map<string, string>([[conversion?.path ?? path, 'the pack']]);
  for (const pack of conversion ? [] : resolved.packs.slice(1))
    packs.set(pack.path, 'included pack');
  for (const pack of [...packs.keys()]) {
    for (const sidecar of await sidecarsOf(project, pack)) packs.set(sidecar, `sidecar of ${pack}`);
  }
  const files = new Map<string, string>();
  for (const [file, reason] of [...packs, ...reach.files]) {
    const container = await containerOf(project, file);
    if (conversion?.path === file && container !== file) throw insideArchive(path, container);
    if (!files.has(container)) files.set(container, reason);
  }

  const made = new Map(conversion && [[conversion.path, encodeText(conversion.text)]]);
  // URLs that start with the project's own name need that folder in the zip.
  const basePath = options.basePath || resolved.root.webRoot?.value;
  const plan = await planFiles(project, files, { ...options, basePath }, made);
  const problems = [
    ...exportProblems(resolved, reach, options),
    ...(conversion?.problems ?? []),
    ...plan.problems,
  ];
  return { ...plan, problems };
}

/**
 * Every file below a folder, but for litter, secrets and the one whose real path is `exclude`, such
 * as the archive itself. With a dialect, also a pack that lists them.
 */
export async function planFolderExport(
  project: Project,
  folder: string,
  options: ExportOptions & { readonly exclude?: string } = {},
): Promise<ExportPlan> {
  const { as: dialect, exclude } = options;
  const walk = await project.index.walk(folder);
  const pack =
    dialect &&
    (await packFolder(project, folder, defaultPackPath(project, folder, dialect), dialect, {
      exclude,
    }));
  const { shipped, problems: leftOut } = await filesToShip(project.index, walk, exclude);
  const files = new Map(shipped.map((file) => [file, 'in the folder']));
  const made = new Map(pack?.changes.map(({ path, bytes }) => [path, bytes]));
  for (const path of made.keys()) files.set(path, 'the pack');
  const plan = await planFiles(project, files, options, made);
  return { ...plan, problems: [...(pack ?? walk).problems, ...leftOut, ...plan.problems] };
}

/** Entries for the given files, each with its reason. `made` holds bytes that stand in for a file's own. */
async function planFiles(
  project: Project,
  files: ReadonlyMap<string, string>,
  { basePath = '', allowMissing, signal }: ExportOptions = {},
  made: ReadonlyMap<string, Bytes> = new Map(),
): Promise<ExportPlan> {
  const base = resolvePath('', basePath.replace(/^[\\/]+/, ''));
  if (base === undefined) {
    throw new ProblemError(
      'outside-root',
      `The base path "${basePath}" must be a folder inside the archive.`,
    );
  }
  const entries: ExportEntry[] = [];
  const problems = nameClashes([...files.keys()]);
  await pLimit(STATS_AT_ONCE).map(files, async ([path, reason]) => {
    signal?.throwIfAborted();
    try {
      const size = made.get(path)?.length ?? (await project.fs.stat(path))?.size;
      if (size === undefined) throw notFound(path);
      if (!made.has(path) && (await holdsPrivateKey(project.fs, path, size))) {
        problems.push({ ...leftOut(path, 'It is a private key.'), severity: 'warning' });
        return;
      }
      problems.push(...unportableName(path, joinPath(base, path)));
      const compressed = typeByExtension(path)?.compressed ?? false;
      entries.push({
        name: joinPath(base, path),
        source: made.get(path) ?? path,
        size,
        reason,
        compressed,
      });
    } catch (error) {
      problems.push({ ...toProblem(error, path), severity: allowMissing ? 'warning' : 'error' });
    }
  });
  return {
    entries: entries.sort((a, b) => compareText(a.name, b.name)),
    problems: problems.sort((a, b) => compareText(a.file, b.file)),
  };
}

/** A path that runs into an archive is shipped as that archive, so that it resolves as before. */
async function containerOf(project: Project, path: string): Promise<string> {
  for (const folder of foldersAbove(path).reverse()) {
    if ((await project.index.find(folder))?.kind === 'file') return folder;
  }
  return path;
}

function insideArchive(file: string, archive: string): ProblemError {
  const message = `The pack lies in ${archive}, where it cannot be flattened or converted. Mount or unpack the archive.`;
  return new ProblemError('unsupported', message, { file });
}

/** The problems of a pack's export. Only what would leave it incomplete is an error. */
export function exportProblems(
  resolved: ResolvedPack,
  reach: Reach,
  { allowMissing }: ExportOptions,
): Problem[] {
  const unneeded = new Set(
    resolved.dependencies
      .filter((dependency) => !reach.dependencies.has(dependency))
      .flatMap(({ needs }) => needs.map(({ name }) => name.span)),
  );
  const adjust = (problem: Problem): Problem => {
    const { code, span } = problem;
    if (code === 'outside-root' && !allowMissing) return { ...problem, severity: 'error' };
    const isHarmless = allowMissing || (span !== undefined && unneeded.has(span));
    return code === 'missing-file' && isHarmless ? asWarning(problem) : problem;
  };
  const inFiles = allowMissing ? reach.problems.map(asWarning) : reach.problems;
  return [...resolved.problems.map(adjust), ...inFiles];
}
