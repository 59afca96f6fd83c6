import { getOrCreate, groupBy } from '../base/collections';
import {
  extensionOf,
  foldName,
  nameOf,
  segmentsOf,
  withFolders,
  withoutExtension,
} from '../files/path';

/** A folder that names run from, and why it is taken to be one. */
export interface Root {
  readonly folder: string;
  /**
   * An addon's prefix, a mission's folder, copies of headers that serve `#include` alone, or the
   * folder that a web game's URLs run from.
   */
  readonly kind: 'prefix' | 'mission' | 'headers' | 'web';
  /** What stands for the folder in a name. Empty where names start inside it. */
  readonly value: string;
  /** Stated by a file or the person; shown by the project's own paths; or the folder's name. */
  readonly standing: 'declared' | 'inferred' | 'assumed';
  /** What speaks for it, as a phrase: `set by you`, `from $PBOPREFIX$`. */
  readonly evidence: string;
  /** The prefix file that declares it. */
  readonly file?: string;
  /** The manifest whose web root it is. */
  readonly manifest?: string;
  /** The person typed it, so it also holds over the roots below it. */
  readonly isGiven?: boolean;
}

/** The folder that names run from under a web root, which may lie above the project's. */
export function baseOf({ folder, value }: Root): string {
  return value === '' ? folder : `/${value}`;
}

/** A path as written in the file `owner`: evidence for a root. */
export interface Claim {
  readonly owner: string;
  readonly written: string;
}

/** A claim that ends like the project file `path`. It votes for `value` as the prefix of `folder`. */
export interface Vote extends Claim {
  readonly path: string;
  readonly folder: string;
  readonly value: string;
}

const STANDINGS: readonly Root['standing'][] = ['declared', 'inferred', 'assumed'];

/** The root that applies, of several given nearest first: the best founded, then the nearest. */
export function strongest(roots: readonly Root[]): Root | undefined {
  const rank = ({ isGiven, standing }: Root) => (isGiven ? -1 : STANDINGS.indexOf(standing));
  return roots.toSorted((a, b) => rank(a) - rank(b))[0];
}

/** Matches each claim's tail against the files and their folders. One that fits two has no vote. */
export class TailMatcher {
  readonly #byStem: ReadonlyMap<string, string[]>;
  readonly #votes = new Map<string, Omit<Vote, keyof Claim>[]>();

  constructor(files: readonly string[]) {
    this.#byStem = groupBy(withFolders(files), stemOf);
  }

  /** `isNear` breaks a tie between files that fit equally well. */
  voteOf(claim: Claim, isNear: (path: string) => boolean): Vote | undefined {
    const best = getOrCreate(this.#votes, claim.written, () => this.#match(claim.written));
    const [vote, rival] = best.length > 1 ? best.filter(({ path }) => isNear(path)) : best;
    return vote && !rival ? { ...claim, ...vote } : undefined;
  }

  #match(written: string) {
    const segments = written.split(/[\\/]/).filter((name) => name !== '');
    const name = segments.at(-1) ?? '';
    const namesakes = (this.#byStem.get(stemOf(name)) ?? []).filter((path) => mayMean(name, path));
    const matches = namesakes.map((path) => {
      const own = segmentsOf(path);
      const limit = Math.min(own.length, segments.length);
      let shared = 1;
      while (shared < limit && sameName(own.at(-1 - shared), segments.at(-1 - shared))) shared++;
      const [folder, value] = [
        own.slice(0, -shared).join('/'),
        segments.slice(0, -shared).join('/'),
      ];
      return { path, folder, value, shared };
    });
    const most = matches.reduce((longest, { shared }) => Math.max(longest, shared), 0);
    // A texture and its source image are one answer.
    const best = matches.filter(({ shared }) => shared === most);
    return [...new Map(best.map((match) => [match.folder, match])).values()];
  }
}

/** The votes for the answer that has at least twice as many as all others together, if one has. */
export function clearMajority<T extends Claim>(
  votes: readonly T[],
  answerOf: (vote: T) => string,
): T[] {
  const distinct = new Map(votes.map((vote) => [foldName(vote.written), vote]));
  const tallies = [...groupBy(distinct.values(), (vote) => foldName(answerOf(vote))).values()];
  return tallies.find(({ length }) => 3 * length >= 2 * distinct.size) ?? [];
}

/** A file's name without its extension, since engines add and exchange those. */
function stemOf(path: string): string {
  return foldName(withoutExtension(nameOf(path)));
}

/** An extension may be left out, and a texture be named for its source. */
function mayMean(name: string, path: string): boolean {
  const kindOf = (each: string) =>
    extensionOf(each).replace(/^(pa[ac]|tga|png|jpe?g|edds)$/, 'image');
  return kindOf(name) === '' || kindOf(name) === kindOf(path);
}

function sameName(a = '', b = ''): boolean {
  return foldName(a) === foldName(b);
}
