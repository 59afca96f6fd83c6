// The parts that a project is made of, each with its size, its problems and a picture.
import { compareText, getOrCreate } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { folderOf, nameOf, segmentsOf } from '../../files/path';
import { suffixOf } from '../../textures/suffixes';
import { totalSize } from '../unused';
import type { Unit } from './kind';
import type { SizedFile } from './sizes';

export interface Part {
  readonly kind: Unit['kind'] | 'pack' | 'folder';
  readonly path: string;
  /** Undefined until its files have been measured. */
  readonly files?: readonly SizedFile[];
  readonly size?: number;
  readonly problems: readonly Problem[];
}

export interface Contents {
  readonly units: readonly Unit[];
  readonly packs: readonly string[];
  readonly problems: readonly Problem[];
  readonly files?: readonly SizedFile[];
  /** What each pack leads to. */
  readonly packFiles?: ReadonlyMap<string, readonly string[]>;
}

const KINDS: readonly Part['kind'][] = ['addon', 'mission', 'pack', 'folder'];

/** A larger image takes too long to show as a thumbnail. */
const LARGEST_PICTURE_BYTES = 8 * 1024 * 1024;

/** The addons, missions and packs, the largest first. Top folders stand in where those are few. */
export function partsOf({ units, packs, problems, files, packFiles }: Contents): Part[] {
  const below = units.filter(({ path }) => path !== '');
  const holders = below.length > 0 || packs.length > 1 || !files ? below : topFolders(files);
  const paths = new Set(holders.map(({ path }) => path));
  const [filesIn, problemsIn] = [
    files && byHolder(files, ({ path }) => path, paths),
    byHolder(problems, ({ file }) => file, paths),
  ];
  const inPack = byHolder(problems, ({ file }) => file, new Set(packs));
  const sized = new Map(packs.length > 0 ? files?.map((file) => [file.path, file]) : []);
  return [
    ...packs.map((path) => ({
      kind: 'pack' as const,
      path,
      files: files && packFiles?.get(path)?.flatMap((file) => sized.get(file) ?? []),
      problems: inPack.get(path) ?? [],
    })),
    ...holders.map(({ kind, path }) => ({
      kind,
      path,
      files: filesIn && (filesIn.get(path) ?? []),
      problems: problemsIn.get(path) ?? [],
    })),
  ]
    .map((part) => ({ ...part, size: part.files && totalSize(part.files) }))
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || (b.size ?? 0) - (a.size ?? 0));
}

/** The image that says most about some files: a colour map or a picture, and of those the largest. */
export function pictureOf(files: readonly SizedFile[]): string | undefined {
  let best: SizedFile | undefined;
  for (const file of files) {
    if (file.size > LARGEST_PICTURE_BYTES || file.size <= (best?.size ?? 0)) continue;
    if (file.category === 'images' && isPicture(file.path)) best = file;
  }
  return best?.path;
}

/** Whether a file is quick to draw, and shows colours rather than data such as normals. */
export function isPicture(path: string): boolean {
  const isDrawn = /\.(paa|png|jpe?g|tga|bmp|webp|avif|gif|svg)$/i.test(path);
  return (
    isDrawn && [undefined, 'co', 'ca'].includes(suffixOf(path)) && !DATA_MAP.test(nameOf(path))
  );
}

const DATA_MAP = /normal|rough|metal(lic|ness)|occlusion|height/i;

function topFolders(files: readonly SizedFile[]): Pick<Part, 'kind' | 'path'>[] {
  const names = files.flatMap(({ path }) => segmentsOf(folderOf(path))[0] ?? []);
  return [...new Set(names)].sort(compareText).map((path) => ({ kind: 'folder', path }));
}

/** Each item under the nearest of `holders` that is its path, or a folder above it. */
function byHolder<T>(items: readonly T[], pathOf: (item: T) => string, holders: Set<string>) {
  const held = new Map<string, T[]>();
  for (const item of items) {
    let path = pathOf(item);
    while (path !== '' && !holders.has(path)) path = folderOf(path);
    if (path !== '') getOrCreate(held, path, () => []).push(item);
  }
  return held;
}
