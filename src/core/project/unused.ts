import { isBuiltTexture } from '../assets/registry';
import { compareText } from '../base/collections';
import type { Problem } from '../base/problem';
import { formatSize } from '../base/wording';
import type { Work } from '../base/work';
import { ignoredBy } from '../context/settings';
import { inParallel } from '../files/in-parallel';
import { folderOf, foldName, nameOf, withoutExtension } from '../files/path';
import { readTextFile } from '../files/text-file';
import { isSourceImage } from '../textures/image-files';
import type { ReferenceGraph } from './graph/graph';

export interface UnusedFile {
  readonly path: string;
  readonly size: number;
}

const AWAITS_CONVERSION = ['missing-file', 'needs-conversion'];

/** The assets that no other file names. The source image of a used texture counts as used. */
export async function findUnused(graph: ReferenceGraph, work: Work = {}): Promise<UnusedFile[]> {
  const files = [...graph.files];
  const pictureOf = (path: string) => foldName(withoutExtension(path));
  const repeats = [...(await graph.project.index.repeats())];
  const usedByLink = new Set(repeats.flatMap(([link, file]) => (graph.isUsed(link) ? file : [])));
  const isUsed = (path: string) => graph.isUsed(path) || usedByLink.has(path);
  const usedPictures = new Set(
    files
      .filter(({ path }) => isBuiltTexture(path) && isUsed(path))
      .map(({ path }) => pictureOf(path)),
  );
  const awaited = new Set(
    graph.allProblems.flatMap(({ code, fixes = [] }) =>
      fixes.flatMap((fix) =>
        fix.kind === 'convert' && AWAITS_CONVERSION.includes(code) ? fix.from : [],
      ),
    ),
  );
  const mentioned = await namesInData(graph);
  const isIgnored = ignoredBy(graph.project.settings);
  // What lies around a mod's addons, such as the pictures of its manual, is not part of it.
  const { paths } = graph;
  const hasOnlyAddons =
    paths.isMod &&
    paths.roots.every(({ standing }) => standing !== 'assumed') &&
    !files.some(({ type }) => type?.role === 'pack');
  const isShipped = (path: string) =>
    !hasOnlyAddons ||
    paths.missionOf(path) !== undefined ||
    paths.prefixOf(folderOf(path)).standing !== 'assumed';
  const candidates = files.filter(
    ({ path, type, unread }) =>
      type &&
      unread !== 'passed-over' &&
      !isIgnored({ file: path, code: 'unused-file' }) &&
      !type.standalone &&
      !type.sidecar &&
      isShipped(path) &&
      !isUsed(path) &&
      !awaited.has(path) &&
      !mentioned.has(foldName(nameOf(path))) &&
      !(isSourceImage(path) && usedPictures.has(pictureOf(path))),
  );
  const unused: UnusedFile[] = [];
  await inParallel(candidates, async ({ path }) => {
    work.signal?.throwIfAborted();
    const stat = await graph.project.fs.stat(path).catch(() => undefined);
    unused.push({ path, size: stat?.size ?? 0 });
  });
  return unused.sort((a, b) => compareText(a.path, b.path));
}

/** The file names in data of no known format, such as a game's own levels, which may load them. */
async function namesInData({ files, project }: ReferenceGraph): Promise<Set<string>> {
  const names = new Set<string>();
  const data = [...files].filter(({ type, unread }) => type?.mentionsIn && !unread);
  await inParallel(data, async ({ path, type }) => {
    const text = (await readTextFile(project.fs, path).catch(() => undefined))?.text ?? '';
    for (const name of type?.mentionsIn?.(text) ?? []) names.add(foldName(name));
  });
  return names;
}

export function totalSize(files: readonly UnusedFile[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

export function unusedProblem({ path, size }: UnusedFile): Problem {
  const message = `${nameOf(path)} (${formatSize(size)}) is named by no other file. Something outside the project may still use it.`;
  return { code: 'unused-file', severity: 'info', file: path, message };
}
