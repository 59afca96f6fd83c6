import { filesUsedBy, type Reference, type Status, statusOf } from '../../assets/asset-type';
import { typeByExtension, typeByName } from '../../assets/registry';
import { compareText } from '../../base/collections';
import { distinctProblems, type Problem } from '../../base/problem';
import { type Work, yieldToEvents } from '../../base/work';
import { inOnePass, type Project } from '../../context/project';
import type { Root } from '../../context/roots';
import { ignoredBy } from '../../context/settings';
import { archiveFormatOf } from '../../files/archives/registry';
import { inParallel } from '../../files/in-parallel';
import { foldersAbove, isInside, nameOf } from '../../files/path';
import { loadGamePaths, outdatesRoots, sameRoots } from '../../materials/game-paths/load';
import type { GamePaths } from '../../materials/game-paths/resolve';
import { checkAddons } from '../addon-checks';
import { nameClashes } from '../name-clashes';
import { withWrongPrefixes } from '../wrong-prefixes';
import { Readings, Relation } from './readings';
import { mayBeAffectedBy, scanFile, type ScannedFile, unscanned } from './scan-file';
import { severityAdjuster, worstAtEachPlace } from './severity';

export type Counts = Record<Status, number>;

/** A reference to one file, with the file that holds it. */
export interface Edge extends Reference {
  readonly owner: string;
}

/** What each of a project's own files names, and what is wrong with it. Run one update at a time. */
export class ReferenceGraph {
  readonly #files = new Map<string, ScannedFile>();
  readonly #readings = new Readings();
  /** By path: the files whose scans read it. */
  readonly #readers = new Relation<ScannedFile>();
  /** What is still to be scanned, which a cancelled update leaves to the next. */
  readonly #stale = new Set<string>();
  /** Files that gained or lost a loader, and so may need scanning alone, or no longer. */
  readonly #inDoubt = new Set<string>();
  #paths: GamePaths | undefined;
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

  fileAt(path: string): ScannedFile | undefined {
    return this.#files.get(path);
  }

  /** Those of a mod, and the web root of each manifest. A web game has no use for a prefix. */
  get roots(): Root[] {
    const web = [...this.files].flatMap(({ root }) => root ?? []);
    web.sort((a, b) => compareText(a.manifest ?? '', b.manifest ?? ''));
    return [...(web.length > 0 && !this.paths.isMod ? [] : this.paths.roots), ...web];
  }

  /** The roots, and the game paths, as of the last update. */
  get paths(): GamePaths {
    if (!this.#paths) throw new Error('The project has not been read.');
    return this.#paths;
  }

  /** How many files a cancelled update has left unscanned. */
  get backlog(): number {
    return this.#stale.size;
  }

  /** In the order of their files and lines, without those that the settings ignore. */
  get problems(): Problem[] {
    const isIgnored = ignoredBy(this.project.settings);
    return this.allProblems.filter((problem) => !isIgnored(problem));
  }

  get allProblems(): Problem[] {
    const byPlace = (a: Problem, b: Problem) =>
      compareText(a.file, b.file) || (a.span?.start ?? -1) - (b.span?.start ?? -1);
    const found = this.#readings.problems.sort(
      (a, b) => byPlace(a, b) || compareText(a.loader ?? '', b.loader ?? ''),
    );
    const weighed = withWrongPrefixes(this, worstAtEachPlace(distinctProblems(found))).map(
      severityAdjuster(this),
    );
    const ofAddons = checkAddons(this.paths, [...this.files]);
    return [...this.#projectProblems, ...weighed, ...ofAddons].sort(byPlace);
  }

  countsIn(folder = ''): Counts {
    const counts = { resolved: 0, broken: 0, unchecked: 0 };
    for (const path of this.#files.keys()) {
      if (!isInside(folder, path)) continue;
      for (const reference of this.referencesIn(path)) {
        const status = statusOf(reference);
        if (status)
          counts[status] += reference.weight === 'loaded' ? (reference.files?.length ?? 1) : 1;
      }
    }
    return counts;
  }

  /** What is written in a file, as its loaders read it. */
  referencesIn(path: string): readonly Reference[] {
    return this.#readings.referencesIn(path);
  }

  /** The references from a file's own scan, without those that every loader reads differently. */
  ownReferencesOf(file: ScannedFile): readonly Reference[] {
    return this.#readings.standing(file, file.references);
  }

  /** The files that include this one. */
  loadersOf(path: string): ScannedFile[] {
    return this.#readings.loadersOf(path);
  }

  needsOf(owner: string): Edge[] {
    return this.referencesIn(owner).flatMap((reference): Edge[] => {
      if (reference.weight === 'passed-over' && (reference.path === undefined || reference.files))
        return [];
      const edge = { ...reference, owner, files: undefined, parts: undefined };
      return reference.files?.map((path) => ({ ...edge, path })) ?? [edge];
    });
  }

  /** The references that name a file, or lead to it through a redirect. */
  usersOf(path: string): Edge[] {
    return [...new Set(this.#readings.naming(path).map((reading) => reading.path))]
      .sort(compareText)
      .flatMap((owner) =>
        this.referencesIn(owner)
          .filter((each) => each.named === path || filesUsedBy(each).includes(path))
          .map((each) => ({ ...each, owner, files: undefined, parts: undefined })),
      );
  }

  /** The other files that name this one. */
  ownersOf(path: string): string[] {
    return this.#readings.ownersOf(path);
  }

  isUsed(path: string): boolean {
    return this.ownersOf(path).length > 0;
  }

  hasProblems(path: string): boolean {
    return this.#readings.hasProblems(path);
  }

  /** Catches up after these files or folders were edited, added or removed. The empty path is all. */
  async update(paths: readonly string[], work?: Work): Promise<void> {
    const affectsAll = paths.some((path) => typeByExtension(path)?.sidecar);
    const isEdit = !affectsAll && this.#paths && (await this.#wereOnlyEdited(paths));
    if (isEdit && !(await outdatesRoots(this.project, paths)))
      for (const path of paths) this.#touch(path);
    else {
      this.project.index.forget(paths);
      await this.#relist(affectsAll ? [''] : paths);
    }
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
    const walk = await this.project.index.walk();
    const [before, after] = [
      this.#paths?.survey,
      (this.#paths = await loadGamePaths(this.project)).survey,
    ];
    this.#projectProblems = [...walk.problems, ...nameClashes(after.files), ...after.problems];
    const present = new Set([...walk.files, ...after.packed]);
    for (const repeat of (await this.project.index.repeats()).keys()) present.delete(repeat);
    const gone = [...this.#files.values()].filter(({ path }) => !present.has(path));
    const added = [...present].filter((path) => !this.#files.has(path));
    const changed = [...added, ...gone.map(({ path }) => path)];
    for (const file of gone) this.#enter(file, false);
    for (const path of this.#stale) if (!present.has(path)) this.#stale.delete(path);

    const isSame =
      before &&
      sameRoots(before.roots, after.roots) &&
      [...present].every(
        (path) => !this.#files.has(path) || before.ignored.has(path) === after.ignored.has(path),
      );
    const touched = new Set(isSame ? paths : ['']);
    const isAffected = mayBeAffectedBy([...changed, ...paths]);
    for (const file of this.#files.values()) {
      const isTouched = [file.path, ...foldersAbove(file.path)].some((path) => touched.has(path));
      if (isTouched && isSame) this.#touch(file.path);
      else if (isTouched || isAffected(file)) this.#stale.add(file.path);
    }
    for (const path of added) this.#stale.add(path);
    for (const path of [...changed, ...paths]) this.#touchReaders(path);
  }

  #touch(path: string): void {
    this.#stale.add(path);
    this.#touchReaders(path);
  }

  #touchReaders(path: string): void {
    for (const reader of [...this.#readers.at(path), ...this.loadersOf(path)])
      this.#stale.add(reader.path);
  }

  /** Scans the stale files. Fragments come last, once it is known which of them something loads. */
  async #scanStale({ signal, onProgress }: Work = {}): Promise<void> {
    const project = inOnePass(this.project);
    const total = this.#stale.size;
    while (this.#stale.size > 0 || this.#inDoubt.size > 0) {
      const whole = [...this.#stale].filter((path) => !this.#isFragment(path));
      await inParallel(whole.length > 0 ? whole : [...this.#stale], async (path) => {
        await yieldToEvents(signal);
        const reason = this.#reasonToSkip(path);
        const type =
          reason && (typeByName(path, project.settings) ?? typeByExtension(path, project.settings));
        const scanned = reason ? unscanned(path, type, reason) : await scanFile(project, path);
        const old = this.#files.get(path);
        if (old) this.#enter(old, false);
        this.#enter(scanned, true);
        this.#stale.delete(path);
        onProgress?.(Math.max(0, total - this.#stale.size), total);
      });
      for (const path of this.#inDoubt) {
        const file = this.#files.get(path);
        const reason = file?.unread === 'failed' ? undefined : file?.unread;
        if (file && reason !== this.#reasonToSkip(path)) this.#stale.add(path);
      }
      this.#inDoubt.clear();
    }
  }

  #isFragment(path: string): boolean {
    return typeByName(path, this.project.settings)?.fragments?.test(nameOf(path)) ?? false;
  }

  #reasonToSkip(path: string): ScannedFile['unread'] {
    if (this.paths.isStub(path)) return 'passed-over';
    if (this.#isFragment(path) && this.#readings.isLoaded(path)) return 'included';
    const isLoaded = () =>
      this.#readings
        .naming(path)
        .some(
          ({ path: owner, references }) =>
            owner !== path &&
            references.some((each) => each.weight === 'loaded' && each.path === path),
        );
    return this.paths.survey.ignored.has(path) && !isLoaded() ? 'passed-over' : undefined;
  }

  #enter(file: ScannedFile, isPresent: boolean): void {
    if (isPresent) this.#files.set(file.path, file);
    else this.#files.delete(file.path);
    for (const path of file.read) this.#readers.set(path, file, isPresent);
    for (const { path } of file.readings ?? []) this.#inDoubt.add(path);
    for (const { references } of this.#readings.set(file, isPresent)) {
      for (const { path } of references)
        if (path !== undefined && this.paths.survey.ignored.has(path)) this.#inDoubt.add(path);
    }
  }
}
