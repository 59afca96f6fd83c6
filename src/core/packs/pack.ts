import pLimit from 'p-limit';
import { type Problem, ProblemError } from '../base/problem';
import { yieldToEvents } from '../base/work';
import { bundledFiles } from '../context/bundled';
import type { Project } from '../context/project';
import { foldersAbove, isInside } from '../files/path';
import { encodingProblems, readTextFile, type TextFile, toTextFile } from '../files/text-file';
import { encodeText } from '../formats/text/encoding';
import { locate } from '../formats/text/lines';
import { type Dialect, PackSource } from './dialect';
import { DETECTION_ORDER, DIALECTS } from './dialects';
import { packfile } from './dialects/packfile';
import { mayBePackfile } from './dialects/packfile/parse';
import { detectDialect, dialectsFor, originOf, type ParsedPack } from './reader';

export { originOf };

/** A pack that can also be edited. */
export interface Pack extends ParsedPack {
  readonly file: TextFile;
  readonly source: PackSource;
  readonly dialect: Dialect;
}

const READS_AT_ONCE = 16;

/** Throws if the file cannot be read, or is no pack. One that does not parse comes with its problems. */
export async function loadPack(project: Project, path: string): Promise<Pack> {
  return packFrom(project, await readTextFile(project.fs, path));
}

/** A pack with nothing in it yet. A root that had to be guessed is one that holds all of `files`. */
export async function emptyPack(
  project: Project,
  path: string,
  dialect: Dialect,
  files: readonly string[],
): Promise<Pack> {
  const pack = await packFrom(project, toTextFile(path, encodeText(dialect.emptyText)), dialect);
  if (dialect.rules.rootName === undefined || pack.webRoot?.standing === 'declared') return pack;
  const [guess = ''] = pack.bases;
  const holdsAll = (folder: string) => files.every((file) => isInside(folder, file));
  return { ...pack, bases: [[guess, ...foldersAbove(guess)].find(holdsAll) ?? ''] };
}

export async function packFrom(project: Project, file: TextFile, known?: Dialect): Promise<Pack> {
  const { path, text } = file;
  const source = sourceOf(path, text);
  const dialect = known ?? (await dialectOf(project, source)) ?? fallbackDialect(source);
  await yieldToEvents();
  const document = await dialect.parse(source, project);
  await yieldToEvents();
  const origin = await originOf(project, path, { dialect, document });
  const problems = [...encodingProblems(file), ...locate(path, text, document.diagnostics)];
  return { path, file, source, dialect, document, ...origin, problems };
}

/** False, too, for a file that cannot be read, unless its name says that it is a pack. */
export async function isPack(project: Project, path: string): Promise<boolean> {
  if (dialectsFor(DIALECTS, path).length === 0) return false;
  const file = await readTextFile(project.fs, path).catch(() => undefined);
  return (await dialectOf(project, sourceOf(path, file?.text ?? ''))) !== undefined;
}

/** The packs among `files`, by default all that no bundle wrote. `test` may cache its answers. */
export async function findPacks(
  project: Project,
  files?: readonly string[],
  test = isPack,
): Promise<string[]> {
  const all = files ?? (await project.index.walk()).files;
  const bundled = files ? undefined : await bundledFiles(project);
  const candidates = all.filter(
    (path) => dialectsFor(DIALECTS, path).length > 0 && !bundled?.has(path),
  );
  const verdicts = await pLimit(READS_AT_ONCE).map(candidates, (path) => test(project, path));
  return candidates.filter((_, at) => verdicts[at]);
}

/** Why the pack can be edited only as text, if that is so. */
export function editBlocker(pack: Pack): Problem | undefined {
  const blocking = ['syntax', 'bad-pack', 'too-large'];
  return pack.problems.find(
    ({ code, severity }) => severity === 'error' && blocking.includes(code),
  );
}

const sources = new Map<string, WeakRef<PackSource>>();

/** Reuses a pack's parse while anything holds it, since the file is read again for each question. */
function sourceOf(path: string, text: string): PackSource {
  const known = sources.get(path)?.deref();
  if (known?.text === text) return known;
  const source = new PackSource(path, text);
  sources.set(path, new WeakRef(source));
  return source;
}

async function dialectOf(project: Project, source: PackSource): Promise<Dialect | undefined> {
  await yieldToEvents();
  return detectDialect(DETECTION_ORDER, project, source);
}

function fallbackDialect(source: PackSource): Dialect {
  if (mayBePackfile(source)) return packfile;
  throw new ProblemError(
    'not-a-pack',
    `This file is not a pack in any known format (${DIALECTS.map(({ label }) => label).join(', ')}). A Packfile has "assets", "includes", "dependencies" (with lists) or "redirect".`,
    { file: source.path },
  );
}
