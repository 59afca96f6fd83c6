import { filesUsedBy, type Reading, type Reference } from '../../assets/asset-type';
import { withManualFixes } from '../../assets/relative-references';
import { getOrCreate, groupBy } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { readingsOf, type ScannedFile } from './scan-file';

/** A multimap from paths to sets of values. */
export class Relation<T> {
  readonly #sets = new Map<string, Set<T>>();

  at(path: string): T[] {
    return [...(this.#sets.get(path) ?? [])];
  }

  set(path: string, value: T, isRelated: boolean): void {
    const related = isRelated
      ? getOrCreate(this.#sets, path, () => new Set())
      : this.#sets.get(path);
    if (isRelated) related?.add(value);
    else if (related?.delete(value) && related.size === 0) this.#sets.delete(path);
  }
}

/** An index of all readings: each file's own, and those made by the files that load it. */
export class Readings {
  readonly #loaders = new Map<Reading, Set<ScannedFile>>();
  /** By the file that is read, and by each file that is named. */
  readonly #ofFile = new Relation<Reading>();
  readonly #naming = new Relation<Reading>();
  readonly #faulty = new Set<Reading>();

  /** Enters a scan, or takes it out. Returns the readings that came or went with it. */
  set(file: ScannedFile, isPresent: boolean): Reading[] {
    return readingsOf(file).filter((reading) => {
      const loaders = getOrCreate(this.#loaders, reading, () => new Set());
      loaders[isPresent ? 'add' : 'delete'](file);
      if (loaders.size > (isPresent ? 1 : 0)) return false;
      if (!isPresent) this.#loaders.delete(reading);
      if (reading.problems.length > 0) this.#faulty[isPresent ? 'add' : 'delete'](reading);
      this.#ofFile.set(reading.path, reading, isPresent);
      for (const reference of reading.references) {
        for (const path of filesUsedBy(reference)) this.#naming.set(path, reading, isPresent);
        if (reference.named !== undefined) this.#naming.set(reference.named, reading, isPresent);
      }
      return true;
    });
  }

  /** The other files that include this one. */
  loadersOf(path: string): ScannedFile[] {
    return this.#ofFile
      .at(path)
      .flatMap((reading) => [...(this.#loaders.get(reading) ?? [])])
      .filter((loader) => loader.path !== path);
  }

  isLoaded(path: string): boolean {
    return this.#ofFile.at(path).some((reading) => !this.#isOwn(reading));
  }

  /** The readings that name a file. */
  naming(path: string): Reading[] {
    return this.#naming.at(path);
  }

  /** The other files that name this one. A name that every loader passes over does not count. */
  ownersOf(path: string): string[] {
    const stands = (reading: Reading) =>
      !this.#isOwn(reading) ||
      !this.isLoaded(reading.path) ||
      this.standing(reading, reading.references).some(
        (each) => each.named === path || filesUsedBy(each).includes(path),
      );
    const owners = this.naming(path)
      .filter(stands)
      .map((reading) => reading.path);
    return [...new Set(owners)].filter((owner) => owner !== path);
  }

  hasProblems(path: string): boolean {
    return this.#ofFile.at(path).some((reading) => this.#faulty.has(reading));
  }

  referencesIn(path: string): readonly Reference[] {
    const readings = this.#ofFile.at(path);
    const [first] = readings;
    const mayRepeat = readings.length > 1 || first?.references.some(({ parts }) => parts);
    if (!mayRepeat) return first?.references ?? [];
    const all = readings.flatMap((reading) => this.standing(reading, reading.references));
    const keyOf = ({ span, target, path: file, weight }: Reference) =>
      [span.start, target, file, weight === 'passed-over'].join();
    return [...new Map(all.map((each) => [keyOf(each), each])).values()].sort(
      (a, b) => a.span.start - b.span.start || (keyOf(a) < keyOf(b) ? -1 : 1),
    );
  }

  /** All problems. Where loaders read one place differently, its fixes become manual. */
  get problems(): Problem[] {
    return [...this.#faulty].flatMap((reading) => {
      const loader = [...(this.#loaders.get(reading) ?? [])].map(({ path }) => path).sort()[0];
      const problems = this.standing(reading, reading.problems);
      if (loader === reading.path) return problems;
      const references = problems.some(({ fixes }) => fixes?.length)
        ? this.referencesIn(reading.path)
        : [];
      return problems.map((problem) => {
        const { span, target } = problem;
        const isShared = references.some(
          (each) =>
            each.span.start === span?.start &&
            (each.target !== target ||
              (each.path !== undefined && problem.code === 'missing-file')),
        );
        return { ...(isShared ? withManualFixes(problem) : problem), loader };
      });
    });
  }

  #isOwn(reading: Reading): boolean {
    const loaders: ReadonlySet<Reading> | undefined = this.#loaders.get(reading);
    return loaders?.has(reading) ?? false;
  }

  /** Filters what a file's own scan found, keeping what holds for at least one way of loading it. */
  standing<T extends Pick<Problem, 'span'>>(reading: Reading, found: readonly T[]): readonly T[] {
    const others = this.#ofFile.at(reading.path).filter((other) => other !== reading);
    if (others.length === 0 || !this.#isOwn(reading)) return found;
    const places = others.flatMap((other) => other.references.map(({ span }) => ({ other, span })));
    const takers = groupBy(places, ({ span }) => span.start);
    const verdicts = new Map<string, boolean>();
    return found.filter(({ span }) => {
      const readings = (span && takers.get(span.start))?.map(({ other }) => other);
      if (!readings) return true;
      const key = readings.map((each) => others.indexOf(each)).join();
      return getOrCreate(verdicts, key, () => this.#isLoadedBesides(reading.path, readings));
    });
  }

  /** Whether a chain of loaders leads to a file, and none of them has one of these readings of it. */
  #isLoadedBesides(path: string, readings: readonly Reading[]): boolean {
    const loaders = readings.flatMap((reading) => [...(this.#loaders.get(reading) ?? [])]);
    const barred = new Set(loaders.map((loader) => loader.path));
    const reached = new Set([path]);
    // A Set's iterator also visits what is added on the way.
    for (const file of reached) {
      const owners = this.naming(file).filter(({ references }) =>
        references.some((each) => each.weight === 'loaded' && each.path === file),
      );
      if (owners.length === 0 && file !== path) return true;
      for (const owner of owners) if (!barred.has(owner.path)) reached.add(owner.path);
    }
    return false;
  }
}
