import type { AssetType, Reference } from '../../assets/asset-type';
import { type Work, yieldToEvents } from '../../base/work';
import type { ReferenceGraph } from '../graph/graph';
import { readingsOf, type ScannedFile } from '../graph/scan-file';

/** A reference in the file `owner`, as the scan of `loader` reads it. The two are often one. */
export interface Occurrence {
  readonly loader: ScannedFile;
  readonly owner: string;
  readonly reference: Reference;
  /** The type that knows how the name is written. */
  readonly type?: AssetType;
}

/** A reference with its new text, which is undefined if it is to stay. */
export interface PathUpdate extends Occurrence {
  readonly text: string | undefined;
}

/** A place that must be changed by hand. */
export interface Refusal extends Pick<Reference, 'span' | 'target'> {
  readonly owner: string;
  readonly text: string;
  readonly reason: string;
  /** It may be right as it is. */
  readonly isDoubt?: boolean;
  /** The updates that are not made because of it. */
  readonly updates: readonly PathUpdate[];
}

/** Asks `newTextOf` for the new text of every reference in the project. */
export async function planUpdates(
  graph: ReferenceGraph,
  newTextOf: (occurrence: Occurrence) => string | undefined | Promise<string | undefined>,
  { signal }: Work,
): Promise<PathUpdate[]> {
  const updates: PathUpdate[] = [];
  const shared = new Map<Reference, string | undefined>();
  for (const loader of graph.files) {
    await yieldToEvents(signal);
    for (const reading of readingsOf(loader)) {
      const { path: owner } = reading;
      const isOwn = reading === loader;
      const type = loader.type?.expand ? loader.type : graph.fileAt(owner)?.type;
      // A pack is rewritten through its own scan, whatever another vouches for.
      const isPack = type?.standalone && !type.expand;
      if (isPack && !isOwn) continue;
      for (const reference of isOwn && !isPack
        ? graph.ownReferencesOf(loader)
        : reading.references) {
        const occurrence = { loader, owner, reference, type };
        const text = shared.has(reference) ? shared.get(reference) : await newTextOf(occurrence);
        if (!isOwn) shared.set(reference, text);
        updates.push({ ...occurrence, text: text === reference.target ? undefined : text });
      }
    }
  }
  return updates;
}

export function refusalOf(update: PathUpdate, reason: string): Refusal {
  const { owner, reference, text = '' } = update;
  return { owner, span: reference.span, target: reference.target, text, reason, updates: [update] };
}
