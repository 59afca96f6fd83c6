import { firstWhere, getOrCreate, groupBy } from '../../base/collections';

/** Stands in a pattern for what is only known when the game runs. */
export const GAP = '\0';

/** Files by a folded path with backslashes, for the questions that the game's names pose. */
export class PathTable {
  readonly #files = new Map<string, string>();
  readonly #fits = new Map<string, readonly string[]>();
  #sorted: readonly string[] | undefined;
  #byName: ReadonlyMap<string, string[]> | undefined;

  /** The first file under a key keeps it. Add all before asking anything. */
  add(key: string, file: string): void {
    if (!this.#files.has(key)) this.#files.set(key, file);
  }

  get(key: string): string | undefined {
    return this.#files.get(key);
  }

  /** The files with this name, in any folder. */
  named(name: string): string[] {
    return this.#filesOf(this.#keysNamed(name));
  }

  /** The files that fit a key with gaps, each of which stands for any text. */
  fitting(pattern: string): readonly string[] {
    return getOrCreate(this.#fits, pattern, () => {
      const [start = '', ...rest] = pattern.split(GAP);
      const name = start === '' ? /\\([^\\]+)$/.exec(rest.at(-1) ?? '')?.[1] : undefined;
      const keys = name === undefined ? this.#keysFrom(start) : this.#keysNamed(name);
      return this.#filesOf(keys.filter((key) => fits(key, start.length, rest)));
    });
  }

  #keysNamed(name: string): readonly string[] {
    this.#byName ??= groupBy(this.#files.keys(), (key) => key.slice(key.lastIndexOf('\\') + 1));
    return this.#byName.get(name) ?? [];
  }

  #keysFrom(start: string): readonly string[] {
    const keys = (this.#sorted ??= [...this.#files.keys()].sort());
    return keys.slice(
      firstWhere(keys, (key) => key >= start),
      firstWhere(keys, (key) => key > start && !key.startsWith(start)),
    );
  }

  #filesOf(keys: readonly string[]): string[] {
    return [...new Set(keys.flatMap((key) => this.#files.get(key) ?? []))];
  }
}

/** Whether these texts follow in `key` after `from`, in order, with the last at its end. */
function fits(key: string, from: number, texts: readonly string[]): boolean {
  const last = texts.at(-1);
  if (last === undefined) return key.length === from;
  let at = from;
  for (const text of texts.slice(0, -1)) {
    const found = key.indexOf(text, at);
    if (found < 0) return false;
    at = found + text.length;
  }
  return key.length - last.length >= at && key.endsWith(last);
}
