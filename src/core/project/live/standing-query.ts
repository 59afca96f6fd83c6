import { groupBy } from '../../base/collections';

/** One file's share in a group, such as the normal map of a texture set. */
export interface Part {
  readonly group: string;
  readonly kind: string;
  readonly path: string;
}

/** Kinds of which any one will do. */
type Family = readonly string[];

export interface Pattern {
  /** A group matches when it has a part of each family. */
  readonly required: readonly Family[];
  /** Further kinds that are reported for a group that matches. */
  readonly optional?: Family;
}

export interface Difference {
  readonly joined: readonly Part[];
  readonly left: readonly Part[];
}

/** Keeps track of the groups that have certain parts, as files come and go. */
export class StandingQuery {
  readonly #requested: ReadonlySet<string>;
  #matched = new Map<string, Part>();

  constructor(private readonly pattern: Pattern) {
    this.#requested = new Set([...pattern.required.flat(), ...(pattern.optional ?? [])]);
  }

  /** The requested parts of the groups that match. */
  get matches(): Part[] {
    return [...this.#matched.values()];
  }

  /** Takes all the parts that there are now. */
  update(parts: readonly Part[]): Difference {
    const requested = parts.filter(({ kind }) => this.#requested.has(kind));
    const matching = [...groupBy(requested, ({ group }) => group).values()].filter((members) =>
      this.pattern.required.every((family) => members.some(({ kind }) => family.includes(kind))),
    );
    const before = this.#matched;
    this.#matched = new Map(matching.flat().map((part) => [`${part.kind}/${part.path}`, part]));
    return { joined: onlyIn(this.#matched, before), left: onlyIn(before, this.#matched) };
  }
}

function onlyIn(parts: ReadonlyMap<string, Part>, others: ReadonlyMap<string, Part>): Part[] {
  return [...parts].flatMap(([key, part]) => (others.has(key) ? [] : part));
}
