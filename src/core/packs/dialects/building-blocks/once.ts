// Caches what is read from a pack's text, since detecting, parsing and editing all need it.
import { getOrCreate } from '../../../base/collections';
import { runYielding, type Steps } from '../../../base/work';
import type { PackText } from '../../reader';

export function oncePerSource<T extends object>(read: (source: PackText) => T) {
  const known = new WeakMap<PackText, T>();
  return (source: PackText): T => getOrCreate(known, source, () => read(source));
}

/** The same for a slow `read`. Parsing calls `soon`, which yields; edits cannot wait, and call `now`. */
export function oncePerSourceInSteps<T extends object>(read: (source: PackText) => Steps<T>) {
  const known = new WeakMap<PackText, T>();
  const now = (source: PackText): T =>
    getOrCreate(known, source, () => {
      const steps = read(source);
      for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
    });
  const soon = async (source: PackText): Promise<T> => {
    if (!known.has(source)) known.set(source, await runYielding(read(source)));
    return now(source);
  };
  return { now, soon };
}
