import { filesUsedBy, type Reading, type Reference } from '../../assets/asset-type';
import { getOrCreate } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { readingsOf, type ScannedFile } from './scan-file';

/** Sets of values by path, in which an empty set is none. */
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

/** Every reading of every file, its own and its loaders', and what follows from them together. */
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

  hasProblems(path: string): boolean {
    return this.#ofFile.at(path).some((reading) => this.#faulty.has(reading));
  }

  referencesIn(path: string): readonly Reference[] {
    const readings = this.#ofFile.at(path);
    const [first] = readings;
    const mayRepeat = readings.length > 1 || first?.references.some(({ parts }) => parts);
    if (!mayRepeat) return first?.references ?? [];
    const all = readings.flatMap((reading) => this.#standing(reading, reading.references));
    const keyOf = ({ span, target, path: file, weight }: Reference) =>
      [span.start, target, file, weight === 'passed-over'].join();
    return [...new Map(all.map((each) => [keyOf(each), each])).values()].sort(
      (a, b) => a.span.start - b.span.start || (keyOf(a) < keyOf(b) ? -1 : 1),
    );
  }

  /** A place that means one thing to one loader and another to the next gets no fix unasked. */
  get problems(): Problem[] {
    return [...this.#faulty].flatMap((reading) => {
      const loader = [...(this.#loaders.get(reading) ?? [])].map(({ path }) => path).sort()[0];
      const problems = this.#standing(reading, reading.problems);
      if (loader === reading.path) return problems;
      const references = problems.some(({ fixes }) => fixes?.length)
        ? this.referencesIn(reading.path)
        : [];
      return problems.map((problem) => {
        const { span, target, fixes } = problem;
        const isShared = references.some(
          (each) =>
            each.span.start === span?.start &&
            (each.target !== target ||
              (each.path !== undefined && problem.code === 'missing-file')),
        );
        return {
          ...problem,
          loader,
          fixes: isShared ? fixes?.map((fix) => ({ ...fix, manual: true })) : fixes,
        };
      });
    });
  }

  #isOwn(reading: Reading): boolean {
    const loaders: ReadonlySet<Reading> | undefined = this.#loaders.get(reading);
    return loaders?.has(reading) ?? false;
  }

  /** Of what a file's own scan found, that which no loader reads otherwise. */
  #standing<T extends Pick<Problem, 'span'>>(reading: Reading, found: readonly T[]): readonly T[] {
    const others = this.#ofFile.at(reading.path).filter((other) => other !== reading);
    if (others.length === 0 || !this.#isOwn(reading)) return found;
    const taken = new Set(
      others.flatMap(({ references }) => references.map(({ span }) => span.start)),
    );
    return found.filter(({ span }) => !span || !taken.has(span.start));
  }
}
