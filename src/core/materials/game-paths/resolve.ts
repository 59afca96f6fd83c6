import { getOrCreate, groupBy } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { type Root, strongest } from '../../context/roots';
import { folderOf, foldersAbove, foldName, isInside } from '../../files/path';
import {
  foldGamePath,
  isAbsoluteGamePath,
  isGameData,
  isSharedFolder,
  joinGamePath,
  modOf,
} from './game-path';
import { GAP, PathTable } from './path-table';
import { gamePathUnder } from './prefixes';

export type Resolution =
  /** An empty string or a procedural texture. */
  | { readonly kind: 'nothing' }
  /** `path` may be what the build makes of the source that was named. */
  | { readonly kind: 'file'; readonly path: string }
  /** Under one of the project's prefixes, or in game data that is mounted, but not there. */
  | { readonly kind: 'missing' }
  /** One of the game's own files, which cannot be checked. */
  | { readonly kind: 'game' }
  /** Under another mod's prefix. */
  | { readonly kind: 'foreign' }
  /** `P:\...`: with the game path that it stands for, and the file, where they can be told. */
  | { readonly kind: 'absolute'; readonly gamePath?: string; readonly path?: string };

/** A project's files, sorted by what they are to the game, and the roots that were found. */
export interface Survey {
  /** The last of them holds the whole project. */
  readonly roots: readonly Root[];
  /** What is wrong with the roots. */
  readonly problems: readonly Problem[];
  readonly files: readonly string[];
  /** Those among the files that lie inside PBOs. */
  readonly packed: readonly string[];
  /** They can be named, and are otherwise passed over. Each has the reason. */
  readonly ignored: ReadonlyMap<string, string>;
  readonly mounted: readonly string[];
  /** The folders that hold a config. */
  readonly addons: ReadonlySet<string>;
}

/** Translates between a project's files and game paths, as they were when it was loaded. */
export class GamePaths {
  /** By game path. */
  readonly inGame = new PathTable();
  readonly #rootsAt: ReadonlyMap<string, readonly Root[]>;
  readonly #rootsOver = new Map<string, Partial<Record<Root['kind'], Root>>>();
  readonly #inUse = new Set<Root>();
  readonly #packed: ReadonlySet<string>;
  readonly #headers = new PathTable();
  #inProject: PathTable | undefined;
  /** Folded game paths below which every file is known. */
  readonly #covered = new Set<string>();
  /** Mounted folders. Those below them may belong to archives that are not mounted. */
  readonly #listed = new Set<string>();

  constructor(readonly survey: Survey) {
    this.#rootsAt = groupBy(survey.roots, ({ folder }) => folder);
    this.#packed = new Set(survey.packed);
    for (const file of survey.files) this.#add(file);
    for (const file of survey.ignored.keys())
      this.inGame.add(foldName(this.gamePathOf(file)), file);
    for (const file of survey.mounted) this.#addMounted(file);
  }

  /** The roots that hold any of the project's files. What lies around a mod's addons needs none. */
  get roots(): Root[] {
    const { roots, addons } = this.survey;
    const inUse = roots.filter((root) => root.kind !== 'prefix' || this.#inUse.has(root));
    const found = inUse.filter(({ standing }) => standing !== 'assumed');
    const isLeftOver =
      found.length > 0 &&
      [...addons].every(
        (addon) => this.prefixOf(addon).standing !== 'assumed' || this.#over(addon).headers,
      );
    return isLeftOver ? found : inUse;
  }

  /** Whether the project shows any sign of being a mod or a mission. */
  get isMod(): boolean {
    return (
      this.survey.addons.size > 0 ||
      this.survey.roots.some(({ standing }) => standing !== 'assumed')
    );
  }

  /** By project path, for the names that run from a folder. */
  get inProject(): PathTable {
    if (this.#inProject) return this.#inProject;
    const { files, ignored, mounted } = this.survey;
    this.#inProject = new PathTable();
    for (const file of [...files, ...ignored.keys(), ...mounted])
      this.#inProject.add(foldGamePath(file), file);
    return this.#inProject;
  }

  prefixOf(folder: string): Root {
    const { prefix } = this.#over(folder);
    if (!prefix) throw new Error('No root holds the whole project.');
    return prefix;
  }

  missionOf(file: string): Root | undefined {
    return this.#over(folderOf(file)).mission;
  }

  /** Whether a file only stands in for one of the game's or another mod's. */
  isStub(file: string): boolean {
    return this.#over(folderOf(file)).headers !== undefined;
  }

  isPacked(file: string): boolean {
    return this.#packed.has(file);
  }

  /** The game path of a file, which need not exist yet. */
  gamePathOf(file: string): string {
    return this.#gamePathIn(folderOf(file), file);
  }

  gamePathOfFolder(folder: string): string {
    return this.#gamePathIn(folder, folder);
  }

  resolve(written: string): Resolution {
    if (/^\s*(#|$)/.test(written)) return { kind: 'nothing' };
    if (isAbsoluteGamePath(written)) return this.#resolveAbsolute(written);
    const key = foldGamePath(written);
    const path = findBuilt(this.inGame, key);
    if (path !== undefined) return { kind: 'file', path };
    if (this.#listed.has(key.slice(0, key.lastIndexOf('\\')))) return { kind: 'missing' };
    for (let end = key.indexOf('\\'); end > 0; end = key.indexOf('\\', end + 1)) {
      if (this.#covered.has(key.slice(0, end))) return { kind: 'missing' };
    }
    if (isGameData(key)) return { kind: 'game' };
    return { kind: key.includes('\\') ? 'foreign' : 'missing' };
  }

  /** The copy of a header that lies at this game path, under `include` or a prefix of its own. */
  stubAt(written: string): string | undefined {
    return this.#headers.get(foldGamePath(written));
  }

  /** The project folder at a game path. One above the prefixes, such as `x\cba`, is none. */
  folderAt(written: string): string | undefined {
    const key = foldGamePath(written);
    const [file] = this.inGame.fitting(`${key}\\${GAP}`);
    if (file === undefined) return undefined;
    const prefix = this.prefixOf(folderOf(file));
    return foldersAbove(file).find(
      (folder) =>
        isInside(prefix.folder, folder) && foldName(gamePathUnder(prefix, folder)) === key,
    );
  }

  #gamePathIn(folder: string, path: string): string {
    return gamePathUnder(this.#over(folder).headers ?? this.prefixOf(folder), path);
  }

  #over(folder: string): Partial<Record<Root['kind'], Root>> {
    return getOrCreate(this.#rootsOver, folder, () => {
      const roots = [folder, ...foldersAbove(folder)].flatMap(
        (each) => this.#rootsAt.get(each) ?? [],
      );
      const of = (wanted: Root['kind']) => strongest(roots.filter(({ kind }) => kind === wanted));
      return { prefix: of('prefix'), mission: of('mission'), headers: of('headers') };
    });
  }

  #add(file: string): void {
    const { headers } = this.#over(folderOf(file));
    if (headers) {
      this.#headers.add(foldName(gamePathUnder(headers, file)), file);
      return;
    }
    const prefix = this.prefixOf(folderOf(file));
    this.#inUse.add(prefix);
    // Game data lies at its game path, whether it is mounted or unpacked on a work drive.
    const isGameFile = isGameData(file) && prefix.folder === '';
    const key = foldName(isGameFile ? joinGamePath(file) : gamePathUnder(prefix, file));
    this.inGame.add(key, file);
    if (!isGameFile && !isSharedFolder(prefix.value)) this.#covered.add(foldName(prefix.value));
    else this.#covered.add(isGameData(key) ? key.split('\\', 2).join('\\') : modOf(key));
  }

  /** A mount lies at its game path, as a PBO does, or else fills in the project's own folders. */
  #addMounted(file: string): void {
    const key = foldName(joinGamePath(file));
    for (const each of [key, foldName(this.gamePathOf(file))]) this.inGame.add(each, file);
    this.#listed.add(key.slice(0, key.lastIndexOf('\\')));
  }

  #resolveAbsolute(written: string): Resolution {
    const [drive, ...segments] = joinGamePath(written.trim()).split('\\');
    for (const start of segments.keys()) {
      const gamePath = joinGamePath(...segments.slice(start));
      const path = findBuilt(this.inGame, foldName(gamePath));
      if (path !== undefined) return { kind: 'absolute', gamePath, path };
    }
    const gamePath = joinGamePath(...segments);
    const isWorkDrive = drive?.toLowerCase() === 'p:' || isGameData(gamePath);
    return isWorkDrive ? { kind: 'absolute', gamePath } : { kind: 'absolute' };
  }
}

/** The build turns a TGA or PNG into a PAA, and a script may ship compiled. */
export function findBuilt(table: PathTable, key: string): string | undefined {
  const built = table.get(key.replace(/\.(tga|png)$/, '.paa')) ?? table.get(key);
  return built ?? (key.endsWith('.sqf') ? table.get(`${key}c`) : undefined);
}
