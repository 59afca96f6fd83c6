// A symbolic link or a junction is an entry of its own, and gives what it leads to a second path.
import { groupBy } from '../base/collections';
import { folderOf, foldersAbove, joinPath, nameOf, resolvePath, segmentsOf } from './path';

export interface Link {
  /** Runs from the root, wherever the link lies. It may name another link, or lead out. */
  readonly to: string;
  /** The disk spells the way from the top of the drive, and not from the link's folder. */
  readonly isAbsolute: boolean;
  /** Windows has one kind of link for folders and another for files. */
  readonly toFolder: boolean;
}

export interface Links {
  /** Undefined for anything but a link. */
  at(path: string): Promise<Link | undefined>;
  /** Also those that a listing leaves out, because they lead nowhere. */
  namesIn(folder: string): Promise<string[]>;
}

/** More links than this on one path are a circle. */
export const MAX_HOPS = 40;

export function leadsInside({ to }: Link): boolean {
  return resolvePath('', to) === to;
}

/** The path without links of what `path` leads to, as far as the links stay inside the root. */
export async function realPath(links: Pick<Links, 'at'> | undefined, path: string) {
  if (!links) return path;
  let [real, names] = ['', segmentsOf(path)];
  for (let hops = 0, name = names.shift(); name !== undefined; name = names.shift()) {
    real = joinPath(real, name);
    const link = await links.at(real);
    if (!link) continue;
    if (!leadsInside(link) || ++hops > MAX_HOPS) break;
    [real, names] = ['', [...segmentsOf(link.to), ...names]];
  }
  return joinPath(real, ...names);
}

/** Like `realPath`, but a link at the end of the path stands for itself. */
export async function realEntry(links: Pick<Links, 'at'> | undefined, path: string) {
  return joinPath(await realPath(links, folderOf(path)), nameOf(path));
}

/** Whether the link at `path` leads to a folder on the way to it. */
export async function leadsBack(links: Links | undefined, path: string): Promise<boolean> {
  const [target, ...above] = await Promise.all(
    [path, ...foldersAbove(path)].map((each) => realPath(links, each)),
  );
  return above.some((folder) => folder === target);
}

/**
 * Maps each further path of a file to the one that stands for it: its real path if that is among
 * `files`, or else the first. Only the paths through `linked` are looked into.
 */
export async function repeatsAmong(
  files: readonly string[],
  linked: readonly string[],
  realOf: (path: string) => Promise<string>,
): Promise<Map<string, string>> {
  const repeats = new Map<string, string>();
  if (linked.length === 0) return repeats;
  const links = new Set(linked);
  const reals = new Map<string, string>();
  for (const file of files) {
    if ([file, ...foldersAbove(file)].some((path) => links.has(path)))
      reals.set(file, await realOf(file));
  }
  for (const [real, paths] of groupBy(files, (file) => reals.get(file) ?? file)) {
    const kept = paths.includes(real) ? real : (paths[0] ?? real);
    for (const path of paths) if (path !== kept) repeats.set(path, kept);
  }
  return repeats;
}
