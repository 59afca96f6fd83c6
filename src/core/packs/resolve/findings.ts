import { getOrCreate } from '../../base/collections';
import type { Diagnostic, Problem } from '../../base/problem';
import { locate } from '../../formats/text/lines';
import type { Name } from '../document';
import type { Pack } from '../pack';

/** Collects what is wrong with the names in packs, one thing for each name: the last found. */
export class Findings {
  readonly #byPack = new Map<Pack, Map<Name, Diagnostic>>();

  add(pack: Pack, name: Name, diagnostic: Diagnostic): void {
    const found = getOrCreate(this.#byPack, pack, () => new Map());
    found.set(name, { span: name.span, target: name.text, ...diagnostic });
  }

  has(pack: Pack, name: Name): boolean {
    return this.#byPack.get(pack)?.has(name) ?? false;
  }

  /** With the pack's own problems, in the order of their lines. */
  problemsIn(pack: Pack): Problem[] {
    const found = locate(pack.path, pack.file.text, [...(this.#byPack.get(pack)?.values() ?? [])]);
    return [...pack.problems, ...found].sort(
      (a, b) => (a.span?.start ?? -1) - (b.span?.start ?? -1),
    );
  }
}
