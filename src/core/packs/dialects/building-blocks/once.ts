// Detecting, parsing and editing all start from the same reading of a text, which is made once.
import { runAtOnce, runYielding, type Steps } from '../../../base/work';
import type { PackSource } from '../../dialect';

export function oncePerSource<T extends object>(read: (source: PackSource) => T) {
  const known = new WeakMap<PackSource, T>();
  return (source: PackSource): T => known.get(source) ?? keep(known, source, read(source));
}

/** For a reading that is too long for one task. Parsing can wait for it, and an edit then finds it made. */
export function oncePerSourceInSteps<T extends object>(read: (source: PackSource) => Steps<T>) {
  const known = new WeakMap<PackSource, T>();
  return {
    now: (source: PackSource): T =>
      known.get(source) ?? keep(known, source, runAtOnce(read(source))),
    soon: async (source: PackSource): Promise<T> =>
      known.get(source) ?? keep(known, source, await runYielding(read(source))),
  };
}

function keep<T>(known: WeakMap<PackSource, T>, source: PackSource, reading: T): T {
  known.set(source, reading);
  return reading;
}
