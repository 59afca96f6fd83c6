import type { Reference } from '../../assets/asset-type';
import { breathe, type Work } from '../../base/work';
import type { ReferenceGraph } from '../graph/graph';
import { readingsOf, type ScannedFile } from '../graph/scan-file';

/** A reference in the file `owner`, as the scan of `loader` reads it. The two are often one. */
export interface Occurrence {
  readonly loader: ScannedFile;
  readonly owner: string;
  readonly reference: Reference;
}

/** `text` is what the reference is to say, or undefined if it is to stay. */
export interface Wish extends Occurrence {
  readonly text: string | undefined;
}

/** A place that must be changed by hand. */
export interface Refusal extends Pick<Reference, 'span' | 'target'> {
  readonly owner: string;
  readonly text: string;
  readonly reason: string;
  /** Those that it leaves unfulfilled. */
  readonly wishes: readonly Wish[];
}

/** Asks what every reference in the project is to say. */
export async function wishesOf(
  graph: ReferenceGraph,
  wishOf: (occurrence: Occurrence) => string | undefined | Promise<string | undefined>,
  { signal }: Work,
): Promise<Wish[]> {
  const wishes: Wish[] = [];
  const shared = new Map<Reference, string | undefined>();
  for (const loader of graph.files) {
    await breathe(signal);
    for (const reading of readingsOf(loader)) {
      const { path: owner, references } = reading;
      const isOwn = reading === loader;
      const standing =
        isOwn &&
        loader.type?.expand &&
        graph.loadersOf(owner).length > 0 &&
        new Set(graph.referencesIn(owner).map(({ span, target }) => `${span.start} ${target}`));
      for (const reference of references) {
        if (standing && !standing.has(`${reference.span.start} ${reference.target}`)) continue;
        // What a loader only vouches for is rewritten through the file's own scan.
        if (!isOwn && !loader.type?.expand) continue;
        const text = shared.has(reference)
          ? shared.get(reference)
          : await wishOf({ loader, owner, reference });
        if (!isOwn) shared.set(reference, text);
        wishes.push({
          loader,
          owner,
          reference,
          text: text === reference.target ? undefined : text,
        });
      }
    }
  }
  return wishes;
}

export function refusalOf(wish: Wish, reason: string): Refusal {
  const { owner, reference, text = '' } = wish;
  return { owner, span: reference.span, target: reference.target, text, reason, wishes: [wish] };
}
