import { getOrCreate } from '../base/collections';
import type { Problem, Span } from '../base/problem';
import { count } from '../base/wording';
import { locate } from '../formats/text/lines';
import type { Pack } from '../packs/pack';

interface Place {
  readonly pack: Pack;
  readonly span: Span;
}

const MAX_NAMED = 20;

/** What a conversion leaves behind, as one warning for each cause. */
export class Losses {
  readonly #byCause = new Map<string, { first: Place; subjects: Set<string> }>();

  add(cause: string, subject: string, first: Place): void {
    getOrCreate(this.#byCause, cause, () => ({ first, subjects: new Set<string>() })).subjects.add(
      subject,
    );
  }

  get problems(): Problem[] {
    return [...this.#byCause].flatMap(([cause, { first, subjects }]) => {
      const named = [...subjects].slice(0, MAX_NAMED);
      const rest = subjects.size - named.length;
      const message = `${cause}: ${named.join(', ')}${rest > 0 ? ` and ${count(rest, 'other')}` : ''}.`;
      return locate(first.pack.path, first.pack.file.text, [
        { code: 'not-converted', severity: 'warning', message, span: first.span },
      ]);
    });
  }
}
