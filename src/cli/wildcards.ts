// cmd and PowerShell hand `*` and `?` over as typed. A file with that very name comes first.
import { existsSync, readdirSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import type { FileIndex } from '../core/files/file-index';
import { foldName, joinPath, resolvePath, segmentsOf } from '../core/files/path';

const WILDCARD = /[*?]/;

/** The paths on disk that an argument stands for, sorted. It stands for itself if none matches. */
export async function expandOnDisk(argument: string): Promise<string[]> {
  // A long path on Windows starts with `\\?\`.
  const { root } = parse(argument);
  const rest = argument.slice(root.length);
  if (!WILDCARD.test(rest) || existsSync(argument)) return [argument];
  const namesIn = (folder: string) =>
    Promise.resolve().then(() => readdirSync(root + join(folder)));
  const paths = await matches(rest.replaceAll(sep, '/'), namesIn);
  const found = paths.map((path) => root + path).filter((path) => existsSync(path));
  return found.length > 0 ? found : [argument];
}

/** The same from the root of a project, through its mounts, and failing that on disk. */
export async function expandFromRoot(index: FileIndex, argument: string): Promise<string[]> {
  const pattern = resolvePath('', argument);
  if (pattern === undefined || !WILDCARD.test(pattern)) return expandOnDisk(argument);
  if (await index.find(pattern)) return [argument];
  const namesIn = async (folder: string) => {
    const found = await index.find(folder);
    return found ? (await index.list(found.path)).map(({ name }) => name) : [];
  };
  const found: string[] = [];
  for (const path of await matches(pattern, namesIn)) if (await index.find(path)) found.push(path);
  return found.length > 0 ? found : expandOnDisk(argument);
}

async function matches(pattern: string, namesIn: (folder: string) => Promise<string[]>) {
  let paths = [''];
  for (const segment of segmentsOf(pattern)) {
    const wanted = patternOf(segment);
    const listings = paths.map(async (folder) => {
      const names = WILDCARD.test(segment)
        ? (await namesIn(folder).catch(() => [])).filter((name) => wanted.test(foldName(name)))
        : [segment];
      return names.map((name) => joinPath(folder, name));
    });
    paths = (await Promise.all(listings)).flat();
  }
  return paths.sort();
}

/** Brackets are common in names, and mean themselves. As in a shell, `*` passes over `.name`. */
function patternOf(segment: string): RegExp {
  const source = foldName(segment)
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${segment.startsWith('.') ? '' : '(?!\\.)'}${source}$`, 'su');
}
