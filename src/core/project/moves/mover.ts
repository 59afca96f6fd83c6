import { filesUsedBy, type Reference } from '../../assets/asset-type';
import { append, commonPrefixLength } from '../../base/collections';
import type { Project } from '../../context/project';
import { folderOf, foldName, nameOf, relativePath, segmentsOf } from '../../files/path';
import { foldGamePath, isGameData } from '../../materials/game-paths/game-path';
import type { GamePaths } from '../../materials/game-paths/resolve';
import { fileNameIn } from '../../packs/resolve/find-path';
import { type Occurrence, type PathUpdate, type Refusal, refusalOf } from './path-updates';
import type { Relocation } from './relocation';
import { rewritePath } from './rewrite-path';

type BeforeAndAfter<T> = readonly [before: T, after: T];

/** Works out the new text of each reference once files have moved. */
export class Mover {
  /** Of the moved files, before and after. */
  readonly #names: ReadonlySet<string>;
  readonly #pathOf: Relocation['pathOf'];

  constructor(
    private readonly projects: BeforeAndAfter<Project>,
    readonly paths: BeforeAndAfter<GamePaths>,
    { files, pathOf }: Relocation,
  ) {
    this.#names = new Set(
      files.flatMap(({ from, to }) => [from, to].map((path) => foldName(nameOf(path)))),
    );
    this.#pathOf = pathOf;
  }

  /** Whether the move could change where a name leads, even if it needs no new spelling. */
  concerns({ loader, owner, reference }: Occurrence): boolean {
    const { root, target, named } = reference;
    const moves = (each: string | undefined) => each !== undefined && this.#pathOf(each) !== each;
    if (
      [reference.path, named, reference.anchor, ...filesUsedBy(reference)].some(moves) ||
      moves(loader.path)
    )
      return true;
    return root !== 'prefix' && (moves(owner) || this.#names.has(foldName(fileNameIn(target))));
  }

  async newTextOf(occurrence: Occurrence): Promise<string | undefined> {
    const { type, owner, reference } = occurrence;
    const named = reference.named ?? reference.path;
    if (named === undefined) return this.#formatOutsidePath(occurrence);
    if (reference.root === 'prefix') return this.#formatGamePath(reference, named);
    if (!this.concerns(occurrence)) return undefined;
    const relative = this.#formatRelative(occurrence, named);
    const destination = {
      ...relative,
      project: this.projects[1],
      owner: this.#pathOf(owner),
      before: { project: this.projects[0], owner },
      path: this.#pathOf(named),
    };
    return type?.pathAfterMove ? type.pathAfterMove(reference, destination) : relative.text;
  }

  /** Names that lead to no certain file, but end like the path of one that moves. */
  async doubtsAmong(occurrences: readonly PathUpdate[]): Promise<Refusal[]> {
    const doubts: Refusal[] = [];
    const reason = 'A macro or an unknown prefix starts it, so it may mean another file.';
    for (const occurrence of occurrences) {
      const { weight, target } = occurrence.reference;
      append(doubts, this.#outOfReach(occurrence));
      if (weight !== 'outside' || isGameData(target)) continue;
      if (!this.#names.has(foldName(fileNameIn(target)))) continue;
      for (const namesake of await this.projects[0].index.named(fileNameIn(target))) {
        const text = this.#pathOf(namesake);
        const overlap = (each: string) => sharedEnding(target, each);
        if (overlap(namesake) > overlap(text))
          doubts.push(refusalOf({ ...occurrence, text }, reason));
      }
    }
    return doubts;
  }

  /** Lists a string that may be a URL of a moved file, and is too uncertain to rewrite. */
  #outOfReach(update: PathUpdate): Refusal[] {
    const { root, base, path, files = [] } = update.reference;
    if (root !== 'web' || update.text !== undefined) return [];
    const spelt = (file: string, from = '') => relativePath(from, file);
    const after = (file: string) => spelt(this.#pathOf(file), base && this.#pathOf(base));
    const moved = (path === undefined ? files : [path]).find(
      (file) => spelt(file, base) !== after(file),
    );
    const reason = 'It may be a key, or run from a folder that the game chooses.';
    return moved === undefined
      ? []
      : [{ ...refusalOf({ ...update, text: after(moved) }, reason), isDoubt: true }];
  }

  #formatGamePath({ target, files }: Reference, path: string) {
    const gamePathIn = (paths: GamePaths, each: string) =>
      files ? paths.gamePathOfFolder(each) : paths.gamePathOf(each);
    const [from, to] = [
      gamePathIn(this.paths[0], path),
      gamePathIn(this.paths[1], this.#pathOf(path)),
    ];
    return from === to || foldName(from) === foldName(to)
      ? undefined
      : rewritePath(target, from, to, true);
  }

  /** A name that leads out of the project must still get there from its file's new folder. */
  #formatOutsidePath({ owner, reference: { target, base, root, weight } }: Occurrence) {
    const folder = folderOf(this.#pathOf(owner));
    if (weight !== 'outside' || root || base !== folderOf(owner) || folder === base)
      return undefined;
    const climbs = segmentsOf(folder).length - segmentsOf(base).length;
    const [, start = '', rest = ''] = /^((?:\.\.[\\/])+)(.*)$/s.exec(target) ?? [];
    return start === '' ? undefined : '../'.repeat(start.length / 3 + climbs) + rest;
  }

  #formatRelative({ type, owner, reference }: Occurrence, path: string) {
    const { target, base: old, root, anchor = owner } = reference;
    if (old === undefined) return {};
    // A root stays where it is when a file leaves it, and no name leads out of a mission.
    const followsOwner = old === folderOf(anchor) && !root;
    const base = followsOwner ? folderOf(this.#pathOf(anchor)) : this.#pathOf(old);
    const [from, to] = [relativePath(old, path), relativePath(base, this.#pathOf(path))];
    if (root === 'mission' && to.startsWith('../')) return { base };
    return {
      base,
      text: from === to ? target : rewritePath(target, from, to, type?.hasGameNames ?? false),
    };
  }
}

/** How many segments two paths have in common at their ends. */
function sharedEnding(a: string, b: string): number {
  const [first = [], second = []] = [a, b].map((path) => foldGamePath(path).split('\\').reverse());
  return commonPrefixLength(first, second);
}
