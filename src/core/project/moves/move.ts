import type { Reference } from '../../assets/asset-type';
import { append } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { breathe, type Work } from '../../base/work';
import type { Project } from '../../context/project';
import { folderOf, foldName, nameOf, relativePath } from '../../files/path';
import { foldGamePath, isGameData } from '../../materials/game-paths/game-path';
import { gamePathUnder } from '../../materials/game-paths/prefixes';
import { type GamePaths, loadGamePaths } from '../../materials/game-paths/resolve';
import { fileNameIn } from '../../packs/resolve/find-path';
import type { ReferenceGraph } from '../graph/graph';
import { type ScannedFile, scanFile } from '../graph/scan-file';
import { type Move, relocate, type Relocation } from './relocation';
import { respellPath } from './respell-path';
import {
  type Edit,
  notRewritten,
  projectAfter,
  type Renaming,
  rewrite,
  type RewritePlan,
  unreadFiles,
} from './rewrite';
import { followWebRoot } from './web-root';

export interface MovePlan extends RewritePlan {
  readonly moved: readonly Move[];
}

/** Moves files and folders, with their sidecars, and makes every reference to them follow. */
export async function planMove(
  graph: ReferenceGraph,
  moves: readonly Move[],
  { signal, overwrite }: Work & { readonly overwrite?: boolean } = {},
): Promise<MovePlan> {
  const { project } = graph;
  const relocation = await relocate(project, moves, overwrite);
  const setting = await followWebRoot(project, relocation);
  const mover = await Mover.of(project, relocation, setting?.webRoot);
  const writes: Edit[] = setting ? [setting.write] : [];
  const problems = unreadFiles(graph.files);
  const followed: ScannedFile[] = [];
  const replaced = new Set(relocation.files.map(({ to }) => to));
  for (const file of graph.files) {
    if (replaced.has(file.path)) continue;
    await breathe(signal);
    const renamings = await mover.renamingsIn(file);
    const { write, problems: left } = await rewrite(project, file, renamings);
    if (write) writes.push(write);
    append(problems, [...left, ...(await mover.doubtsIn(file))]);
    if (left.length === 0 && (write || mover.concerns(file))) followed.push(file);
  }

  // Written first, so that a save checks each file against what its edit was made from.
  const changes = [...writes, ...relocation.changes];
  const { prefixes, settings } = mover.after;
  const after = { ...(await projectAfter(project, changes)), prefixes, settings };
  for (const file of followed) {
    await breathe(signal);
    const scanned = await scanFile(after, relocation.pathOf(file.path));
    append(problems, await mover.strandedIn(file, scanned));
  }
  return {
    changes,
    moved: relocation.files,
    writes: writes.map((write) => ({ ...write, path: relocation.pathOf(write.path) })),
    problems,
  };
}

class Mover {
  /** Of the moved files, before and after. */
  readonly #names: ReadonlySet<string>;
  readonly #pathOf: Relocation['pathOf'];

  private constructor(
    private readonly before: Project,
    readonly after: Project,
    private readonly gamePaths: readonly [before: GamePaths, after: GamePaths],
    { files, pathOf }: Relocation,
  ) {
    this.#names = new Set(
      files.flatMap(({ from, to }) => [from, to].map((path) => foldName(nameOf(path)))),
    );
    this.#pathOf = pathOf;
  }

  static async of(
    before: Project,
    relocation: Relocation,
    webRoot = before.settings.webRoot,
  ): Promise<Mover> {
    const prefixes = before.prefixes?.map((prefix) => ({
      ...prefix,
      folder: relocation.pathOf(prefix.folder),
    }));
    const settings = { ...before.settings, webRoot };
    const after = { ...(await projectAfter(before, relocation.changes)), prefixes, settings };
    return new Mover(
      before,
      after,
      [await loadGamePaths(before), await loadGamePaths(after)],
      relocation,
    );
  }

  /** Whether the move could change where any of the file's relative names leads. */
  concerns({ path, references }: ScannedFile): boolean {
    return references.some((reference) => !reference.isGamePath && this.#touches(path, reference));
  }

  async renamingsIn(file: ScannedFile): Promise<Renaming[]> {
    const renamings: Renaming[] = [];
    const add = (reference: Reference, text: string | undefined) => {
      if (text !== undefined && text !== reference.target) renamings.push({ reference, text });
    };
    for (const reference of file.references) {
      const named = reference.named ?? reference.path;
      if (named === undefined) continue;
      if (reference.isGamePath) add(reference, this.#spellGamePath(reference, named, folderOf));
      else if (this.#touches(file.path, reference))
        add(reference, await this.#spell(file, reference, named));
    }
    for (const folder of file.folders ?? []) {
      if (folder.path === undefined) continue;
      if (folder.isGamePath) add(folder, this.#spellGamePath(folder, folder.path, String));
      else add(folder, this.#spellRelative(file.path, folder, folder.path).text);
    }
    return renamings;
  }

  /** Names that lead to no file here, but end like the path of one that moves. */
  async doubtsIn(file: ScannedFile): Promise<Problem[]> {
    const doubts: Renaming[] = [];
    for (const reference of file.references) {
      const { unchecked, path, target } = reference;
      if (!unchecked || path !== undefined || isGameData(target)) continue;
      if (!this.#names.has(foldName(fileNameIn(target)))) continue;
      for (const namesake of await this.before.index.named(fileNameIn(target))) {
        const text = this.#pathOf(namesake);
        const overlap = (each: string) => sharedEnding(target, each);
        if (overlap(namesake) > overlap(text)) doubts.push({ reference, text });
      }
    }
    const reason = 'A macro or an unknown prefix starts it, so it may mean another file.';
    return doubts.length === 0 ? [] : notRewritten(this.before, file, doubts, reason);
  }

  /** Checks the outcome: the references that no longer lead to the file they led to. */
  async strandedIn(file: ScannedFile, after: ScannedFile): Promise<Problem[]> {
    const reached = new Set(after.references.flatMap(({ path, named }) => [path, named]));
    const stranded = file.references.flatMap((reference) => {
      const text = reference.path === undefined ? undefined : this.#pathOf(reference.path);
      return text === undefined || reached.has(text) ? [] : { reference, text };
    });
    const reason = 'No spelling of the new path was found that works here.';
    return stranded.length === 0 ? [] : notRewritten(this.before, file, stranded, reason);
  }

  #touches(owner: string, { target, path, named = path }: Reference): boolean {
    const moves = (each: string | undefined) => each !== undefined && this.#pathOf(each) !== each;
    return moves(owner) || moves(named) || this.#names.has(foldName(fileNameIn(target)));
  }

  #spellGamePath({ target }: Reference, path: string, prefixedFolderOf: (path: string) => string) {
    const gamePathIn = (paths: GamePaths, each: string) =>
      gamePathUnder(paths.prefixOf(prefixedFolderOf(each)), each);
    const from = gamePathIn(this.gamePaths[0], path);
    const to = gamePathIn(this.gamePaths[1], this.#pathOf(path));
    return from === to || foldName(from) === foldName(to)
      ? undefined
      : respellPath(target, from, to, true);
  }

  async #spell({ path: owner, type }: ScannedFile, reference: Reference, named: string) {
    const relative = this.#spellRelative(owner, reference, named);
    const destination = {
      ...relative,
      project: this.after,
      owner: this.#pathOf(owner),
      before: { project: this.before, owner },
      path: this.#pathOf(named),
    };
    return type?.spell ? type.spell(reference, destination) : relative.text;
  }

  #spellRelative(owner: string, reference: Reference, path: string) {
    const { target, base: old, isGamePath, isConfined } = reference;
    if (old === undefined) return {};
    const followsOwner = old === folderOf(owner) && !isConfined;
    const base = followsOwner ? folderOf(this.#pathOf(owner)) : this.#pathOf(old);
    const [from, to] = [relativePath(old, path), relativePath(base, this.#pathOf(path))];
    if (isConfined && to.startsWith('../')) return { base };
    // A name in a config is relative only by exception, and keeps the habits of a game path.
    const isInConfig = isGamePath === false;
    return { base, text: from === to ? target : respellPath(target, from, to, isInConfig) };
  }
}

/** How many segments two paths have in common at their ends. */
function sharedEnding(a: string, b: string): number {
  const [first = [], second = []] = [a, b].map((path) => foldGamePath(path).split('\\').reverse());
  const parting = first.findIndex((name, at) => name !== second[at]);
  return parting < 0 ? first.length : parting;
}
