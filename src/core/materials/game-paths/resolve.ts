import { getOrCreate } from '../../base/collections';
import type { Problem } from '../../base/problem';
import type { Prefix, Project } from '../../context/project';
import type { Walk } from '../../files/file-index';
import { folderOf, foldName } from '../../files/path';
import { foldGamePath, isAbsoluteGamePath, isGameData, joinGamePath } from './game-path';
import { isPrefixFile } from './prefix-file';
import { choosePrefix, type Declared, gamePathUnder, readPrefixFiles } from './prefixes';

export type Resolution =
  /** An empty string or a procedural texture. */
  | { readonly kind: 'nothing' }
  /** `path` may be the PAA beside the TGA or PNG that was named. */
  | { readonly kind: 'file'; readonly path: string }
  /** Under one of the project's prefixes, or in game data that is mounted, but not there. */
  | { readonly kind: 'missing' }
  /** One of the game's own files, which cannot be checked. */
  | { readonly kind: 'game' }
  /** Under another mod's prefix. */
  | { readonly kind: 'foreign' }
  /** `P:\...`: with the game path that it stands for, and the file, where they can be told. */
  | { readonly kind: 'absolute'; readonly gamePath?: string; readonly path?: string };

/** Translates between a project's files and game paths, as they were when it was loaded. */
export class GamePaths {
  /** What is wrong with the prefix files. */
  readonly problems: readonly Problem[];
  readonly #prefixByFolder = new Map<string, Prefix>();
  readonly #fileByGamePath = new Map<string, string>();
  /** Folded game paths below which every file is known. */
  readonly #covered = new Set<string>();
  /** Mounted folders. Those below them may belong to archives that are not mounted. */
  readonly #listed = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly declared: Declared,
    files: readonly string[],
    mounted: readonly string[] = [],
  ) {
    this.problems = declared.problems;
    for (const file of files) this.#add(file);
    for (const file of mounted) this.#addMounted(file);
  }

  /** The prefixes that cover the project's files. */
  get prefixes(): Prefix[] {
    const inUse = [...this.#prefixByFolder.values()];
    return [...new Map(inUse.map((prefix) => [prefix.folder, prefix])).values()];
  }

  prefixOf(folder: string): Prefix {
    return (
      this.#prefixByFolder.get(folder) ?? choosePrefix(this.project, this.declared.prefixes, folder)
    );
  }

  /** The game path of a file, which need not exist yet. */
  gamePathOf(file: string): string {
    return gamePathUnder(this.prefixOf(folderOf(file)), file);
  }

  resolve(written: string): Resolution {
    if (/^\s*(#|$)/.test(written)) return { kind: 'nothing' };
    if (isAbsoluteGamePath(written)) return this.#resolveAbsolute(written);
    const key = foldGamePath(written);
    const path = this.#find(key);
    if (path !== undefined) return { kind: 'file', path };
    if (this.#listed.has(key.slice(0, key.lastIndexOf('\\')))) return { kind: 'missing' };
    for (let end = key.indexOf('\\'); end > 0; end = key.indexOf('\\', end + 1)) {
      if (this.#covered.has(key.slice(0, end))) return { kind: 'missing' };
    }
    if (isGameData(key)) return { kind: 'game' };
    return { kind: key.includes('\\') ? 'foreign' : 'missing' };
  }

  #add(file: string): void {
    const folder = folderOf(file);
    const prefix = getOrCreate(this.#prefixByFolder, folder, () => this.prefixOf(folder));
    // Game data lies at its game path, whether it is mounted or unpacked on a work drive.
    const isGameFile = isGameData(file) && prefix.folder === '';
    const key = foldName(isGameFile ? joinGamePath(file) : gamePathUnder(prefix, file));
    if (!this.#fileByGamePath.has(key)) this.#fileByGamePath.set(key, file);
    if (isGameFile) this.#cover(key, 2);
    else if (prefix.gamePath === '') this.#cover(key, /^[xz]\\/.test(key) ? 2 : 1);
    else this.#covered.add(foldName(prefix.gamePath));
  }

  /** A mount lies at its game path, as a PBO does, or else fills in the project's own folders. */
  #addMounted(file: string): void {
    const key = foldName(joinGamePath(file));
    for (const each of [key, foldName(this.gamePathOf(file))]) {
      if (!this.#fileByGamePath.has(each)) this.#fileByGamePath.set(each, file);
    }
    this.#listed.add(key.slice(0, key.lastIndexOf('\\')));
  }

  /** Many addons share the top folders `a3`, `dz`, `x` and `z`, so those take a depth of two. */
  #cover(key: string, depth: number): void {
    this.#covered.add(key.split('\\', depth).join('\\'));
  }

  #find(key: string): string | undefined {
    const built = key.replace(/\.(tga|png)$/, '.paa');
    return this.#fileByGamePath.get(built) ?? this.#fileByGamePath.get(key);
  }

  #resolveAbsolute(written: string): Resolution {
    const [drive, ...segments] = joinGamePath(written.trim()).split('\\');
    for (const start of segments.keys()) {
      const gamePath = joinGamePath(...segments.slice(start));
      const path = this.#find(foldName(gamePath));
      if (path !== undefined) return { kind: 'absolute', gamePath, path };
    }
    const gamePath = joinGamePath(...segments);
    const isWorkDrive = drive?.toLowerCase() === 'p:' || isGameData(gamePath);
    return isWorkDrive ? { kind: 'absolute', gamePath } : { kind: 'absolute' };
  }
}

const loaded = new WeakMap<Walk, Map<string, Promise<GamePaths>>>();

/**
 * Cheap to call for every file: the result is kept until the index forgets something, as it must
 * when a prefix file is edited.
 */
export async function loadGamePaths(project: Project): Promise<GamePaths> {
  const walk = await project.index.walk();
  const variants = loaded.get(walk) ?? new Map<string, Promise<GamePaths>>();
  loaded.set(walk, variants);
  const key = JSON.stringify([project.name, project.prefixes]);
  // Only the latest is kept, since typing a prefix makes a new one for each letter.
  if (!variants.has(key)) variants.clear();
  return getOrCreate(variants, key, async () => {
    const folders = new Set(walk.files.filter(isPrefixFile).map(folderOf));
    const own = new Set(walk.files);
    const mounted = (await project.index.walkWithMounts()).files.filter((file) => !own.has(file));
    const declared = await readPrefixFiles(project, [...folders]);
    return new GamePaths(project, declared, walk.files, mounted);
  });
}
