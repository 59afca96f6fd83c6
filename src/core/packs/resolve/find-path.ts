import type { Diagnostic } from '../../base/problem';
import { folderOf, foldName, nameOf, resolvePath } from '../../files/path';
import type { Name } from '../document';
import type { PackContext } from '../reader';

/** All that is needed of a pack here. */
interface Based {
  readonly bases: readonly string[];
}

export interface Candidate {
  readonly path: string;
  readonly base: string;
}

export interface FoundPath {
  readonly path: string;
  readonly base?: string;
  readonly caseDiffers?: boolean;
}

export function missingFile(target: string): Diagnostic {
  return { code: 'missing-file', severity: 'error', message: `"${target}" does not exist.` };
}

export function caseMismatch(target: string, path: string): Diagnostic {
  const message = `"${target}" is spelt "${path}" on disk. It will not load where letter case counts.`;
  return { code: 'case-mismatch', severity: 'warning', message };
}

export function outsideProject(target: string): Diagnostic {
  const message = `"${target}" leads out of the project.`;
  return { code: 'outside-root', severity: 'error', message };
}

/** Like `outsideProject`, but a warning: a web game's files may well lie above the opened folder. */
export function outsideOpenedFolder(target: string): Diagnostic {
  const advice = 'Open the folder above to check and export what lies there.';
  const message = `"${target}" leads out of the project. ${advice}`;
  const cause = `Paths lead out of the project. ${advice}`;
  return { code: 'outside-root', severity: 'warning', message, cause };
}

export function isBareName(text: string): boolean {
  return !/[\\/]/.test(text);
}

export function fileNameIn(text: string): string {
  return nameOf(text.replaceAll('\\', '/'));
}

/** What a path could mean, from each of the pack's bases. Empty if it leaves the root from all. */
export function candidatesOf(pack: Based, text: string): Candidate[] {
  return pack.bases.flatMap((base) => {
    const path = resolvePath(base, text);
    return path === undefined ? [] : { path, base };
  });
}

/** The first candidate that exists exactly, else the first that exists in another letter case. */
export async function findPath(
  project: PackContext,
  pack: Based,
  text: string,
  maySearch = false,
): Promise<FoundPath | undefined> {
  const candidates = candidatesOf(pack, text);
  const assumed = project.index.assume?.(
    candidates.map(({ path }) => path),
    maySearch,
  );
  if (assumed !== undefined) return candidates.find(({ path }) => path === assumed);
  let inexact: FoundPath | undefined;
  for (const { path, base } of candidates) {
    const found = await project.index.findFile(path);
    if (found?.normalize() === path.normalize()) return { path: found, base };
    if (found !== undefined) inexact ??= { path: found, base, caseDiffers: true };
  }
  return inexact;
}

/** What the path of a file that is not there could mean. Those in a folder that exists come first. */
export async function likeliestFirst(
  { index }: PackContext,
  pack: Based,
  text: string,
): Promise<Candidate[]> {
  const candidates = candidatesOf(pack, text);
  for (const candidate of candidates) {
    const folder = await index.find(folderOf(candidate.path)).catch(() => undefined);
    if (folder) return [...new Set([candidate, ...candidates])];
  }
  return candidates;
}

export async function findFolder(
  { index }: PackContext,
  pack: Based,
  name: Name,
): Promise<(Candidate & { contents: readonly string[] }) | undefined> {
  for (const { path, base } of candidatesOf(pack, name.text)) {
    const found = await index.find(path).catch(() => undefined);
    if (found?.kind !== 'folder') continue;
    return { path: found.path, base, contents: (await index.walk(found.path)).files };
  }
  return undefined;
}

/** The key under which a bare name is remembered; no path starts with a slash. */
export function bareNameKey(text: string): string {
  return `/${foldName(fileNameIn(text))}`;
}
