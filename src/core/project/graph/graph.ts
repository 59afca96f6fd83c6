import type { Reference } from '../../assets/asset-type';
import { typeByExtension } from '../../assets/registry';
import { compareText, getOrCreate } from '../../base/collections';
import { placeOf, type Problem } from '../../base/problem';
import { breathe, type Work } from '../../base/work';
import type { Project } from '../../context/project';
import { archiveFormatOf } from '../../files/archives/registry';
import { inParallel } from '../../files/in-parallel';
import { foldersAbove, isInside } from '../../files/path';
import { isPrefixFile } from '../../materials/game-paths/prefix-file';
import { loadGamePaths } from '../../materials/game-paths/resolve';
import { nameClashes } from '../name-clashes';
import { type ScannedFile, scanFile } from './scan-file';
import { mayBeAffectedBy } from './staleness';

export type Status = 'resolved' | 'broken' | 'unchecked';
export type Counts = Record<Status, number>;

/** A reference, with the file that holds it. */
export interface Edge extends Reference {
  readonly owner: string;
}

export function statusOf({ path, unchecked }: Reference): Status {
  return unchecked ? 'unchecked' : path === undefined ? 'broken' : 'resolved';
}

type Relation = Map<string, Set<ScannedFile>>;

/** What each of a project's own files names, and what is wrong with it. Run one update at a time. */
export class ReferenceGraph {
  readonly #files = new Map<string, ScannedFile>();
  /** By path: the files that name it, those whose scans read it, and those that vouch for its names. */
  readonly #users: Relation = new Map();
  readonly #readers: Relation = new Map();
  readonly #vouchers: Relation = new Map();
  readonly #faulty = new Set<ScannedFile>();
  /** What is still to be scanned, which a cancelled update leaves to the next. */
  readonly #stale = new Set<string>();
  #projectProblems: readonly Problem[] = [];

  constructor(readonly project: Project) {}

  static async of(project: Project, work?: Work): Promise<ReferenceGraph> {
    const graph = new ReferenceGraph(project);
    await graph.update([''], work);
    return graph;
  }

  get files(): IterableIterator<ScannedFile> {
    return this.#files.values();
  }

  /** How many files a cancelled update has left unscanned. */
  get backlog(): number {
    return this.#stale.size;
  }

  /** In the order of their files and lines. */
  get problems(): Problem[] {
    const own = [...this.#faulty].flatMap(({ problems }) =>
      problems.filter(({ file, span }) => !this.#isVouchedFor(file, span?.start)),
    );
    // Several packs may find the same fault in one that they all include.
    const distinct = new Map(
      own.map((problem) => [`${placeOf(problem)} ${problem.message}`, problem]),
    );
    return [...this.#projectProblems, ...distinct.values()].sort(
      (a, b) => compareText(a.file, b.file) || (a.span?.start ?? -1) - (b.span?.start ?? -1),
    );
  }

  countsIn(folder = ''): Counts {
    const counts = { resolved: 0, broken: 0, unchecked: 0 };
    for (const { path, references } of this.#files.values()) {
      if (!isInside(folder, path)) continue;
      for (const reference of references) {
        if (reference.dormant) continue;
        const status = statusOf(reference);
        const isSound = status === 'broken' && this.#isVouchedFor(path, reference.span.start);
        counts[isSound ? 'resolved' : status]++;
      }
    }
    return counts;
  }

  needsOf(owner: string): Edge[] {
    return (this.#files.get(owner)?.references ?? [])
      .filter((each) => statusOf(each) !== 'broken' || !this.#isVouchedFor(owner, each.span.start))
      .map((reference) => ({ ...reference, owner }));
  }

  /** The references that name a file, or lead to it through a redirect. */
  usersOf(path: string): Edge[] {
    return [...(this.#users.get(path) ?? [])]
      .sort((a, b) => compareText(a.path, b.path))
      .flatMap(({ path: owner, references }) =>
        references
          .filter((reference) => reference.path === path || reference.named === path)
          .map((reference) => ({ ...reference, owner })),
      );
  }

  /** The other files that name this one. */
  ownersOf(path: string): string[] {
    return [...(this.#users.get(path) ?? [])]
      .map((user) => user.path)
      .filter((user) => user !== path);
  }

  isUsed(path: string): boolean {
    return this.ownersOf(path).length > 0;
  }

  hasProblems(path: string): boolean {
    return (this.#files.get(path)?.problems.length ?? 0) > 0;
  }

  /** Catches up after these files or folders were edited, added or removed. The empty path is all. */
  async update(paths: readonly string[], work?: Work): Promise<void> {
    const affectsAll = paths.some((path) => isPrefixFile(path) || typeByExtension(path)?.sidecar);
    if (affectsAll || !(await this.#wereOnlyEdited(paths))) {
      this.project.index.forget(paths);
      await this.#relist(affectsAll ? [''] : paths);
    } else for (const path of paths) this.#touch(path);
    await this.#scanStale(work);
  }

  async #wereOnlyEdited(paths: readonly string[]): Promise<boolean> {
    for (const path of paths) {
      if (!this.#files.has(path) || archiveFormatOf(path)) return false;
      const stat = await this.project.fs.stat(path).catch(() => undefined);
      if (stat?.kind !== 'file' || stat.source !== undefined) return false;
    }
    return true;
  }

  async #relist(paths: readonly string[]): Promise<void> {
    const { files, problems } = await this.project.index.walk();
    const gamePaths = await loadGamePaths(this.project);
    this.#projectProblems = [...problems, ...nameClashes(files), ...gamePaths.problems];
    const present = new Set(files);
    const gone = [...this.#files.values()].filter(({ path }) => !present.has(path));
    const added = files.filter((path) => !this.#files.has(path));
    const changed = [...added, ...gone.map(({ path }) => path)];
    for (const file of gone) this.#remove(file);
    for (const path of this.#stale) if (!present.has(path)) this.#stale.delete(path);

    const touched = new Set(changed.some(isPrefixFile) ? [''] : paths);
    const isAffected = mayBeAffectedBy([...changed, ...paths]);
    for (const file of this.#files.values()) {
      const isTouched = [file.path, ...foldersAbove(file.path)].some((path) => touched.has(path));
      if (isTouched) this.#touch(file.path);
      else if (isAffected(file)) this.#stale.add(file.path);
    }
    for (const path of added) this.#stale.add(path);
    for (const path of [...changed, ...paths]) this.#touchReaders(path);
  }

  #touch(path: string): void {
    this.#stale.add(path);
    this.#touchReaders(path);
  }

  #touchReaders(path: string): void {
    for (const reader of this.#readers.get(path) ?? []) this.#stale.add(reader.path);
  }

  async #scanStale({ signal, onProgress }: Work = {}): Promise<void> {
    const paths = [...this.#stale];
    await inParallel(paths, async (path) => {
      await breathe(signal);
      const scanned = await scanFile(this.project, path);
      const old = this.#files.get(path);
      if (old) this.#remove(old);
      this.#add(scanned);
      this.#stale.delete(path);
      onProgress?.(paths.length - this.#stale.size, paths.length);
    });
  }

  #add(file: ScannedFile): void {
    this.#files.set(file.path, file);
    if (file.problems.length > 0) this.#faulty.add(file);
    this.#relate(file, (relation, path) => getOrCreate(relation, path, () => new Set()).add(file));
  }

  #remove(file: ScannedFile): void {
    this.#files.delete(file.path);
    this.#faulty.delete(file);
    this.#relate(file, (relation, path) => {
      const related = relation.get(path);
      if (related?.delete(file) && related.size === 0) relation.delete(path);
    });
  }

  #relate(file: ScannedFile, change: (relation: Relation, path: string) => unknown): void {
    for (const { path, named } of file.references) {
      if (path !== undefined) change(this.#users, path);
      if (named !== undefined) change(this.#users, named);
    }
    for (const path of file.read) change(this.#readers, path);
    for (const { file: path } of file.vouchesFor ?? []) change(this.#vouchers, path);
  }

  #isVouchedFor(path: string, start: number | undefined): boolean {
    return [...(this.#vouchers.get(path) ?? [])].some((voucher) =>
      vouchedPlaces(voucher).has(`${start ?? ''}:${path}`),
    );
  }
}

const placesByVoucher = new WeakMap<ScannedFile, ReadonlySet<string>>();

function vouchedPlaces(voucher: ScannedFile): ReadonlySet<string> {
  return getOrCreate(
    placesByVoucher,
    voucher,
    () => new Set(voucher.vouchesFor?.map(({ file, span }) => `${span.start}:${file}`)),
  );
}
