import type { Problem } from '../../base/problem';
import type { AssetEntry, Name } from '../document';
import type { Pack } from '../pack';

export type LinkRole = 'include' | 'file' | 'owner' | 'need' | 'redirected' | 'redirect';

/** A path in a pack, looked up. */
export interface Link<P = Pack> {
  readonly pack: P;
  readonly name: Name;
  readonly role: LinkRole;
  /** The file that is named. It need not exist if it is redirected. */
  readonly named?: string;
  /** The folder that it was found from; absent for a bare name found by searching. */
  readonly base?: string;
  /** The file that is used, after redirects. Absent if the link is broken or remote. */
  readonly path?: string;
  /** Where `path` is a folder: the files below it. */
  readonly contents?: readonly string[];
}

export interface Declaration<P = Pack> {
  readonly pack: P;
  readonly entry: AssetEntry;
}

export interface ResolvedAsset<P = Pack> extends Declaration<P> {
  /** The entry's id, after those of the namespaces around it, where its dialect has them. */
  readonly id: string;
  readonly namespace?: ResolvedAsset<P>;
  readonly links: readonly Link<P>[];
  /** What it overrides, the strongest first. */
  readonly hides: readonly Declaration<P>[];
}

/** A name in a dependency: an asset if there is one with that id, else a path. */
export type Target<P = Pack> =
  | { readonly name: Name; readonly asset: ResolvedAsset<P>; readonly link?: undefined }
  | { readonly name: Name; readonly asset?: undefined; readonly link: Link<P> };

export interface ResolvedDependency<P = Pack> {
  readonly pack: P;
  readonly owner: Target<P>;
  readonly needs: readonly Target<P>[];
  /** It is written inside its owner's entry. */
  readonly inline?: boolean;
}

export interface ResolvedPack<P = Pack> {
  readonly root: P;
  /** The root, and all that it includes or nests. */
  readonly packs: readonly P[];
  /** The winning assets by id, in the order in which the ids first appear. */
  readonly assets: ReadonlyMap<string, ResolvedAsset<P>>;
  /** The entries that nest a pack. */
  readonly namespaces: ReadonlyMap<string, ResolvedAsset<P>>;
  readonly dependencies: readonly ResolvedDependency<P>[];
  /** Every path that was looked up. */
  readonly links: ReadonlyMap<Name, Link<P>>;
  readonly problems: readonly Problem[];
  /** Where a file leads once redirects are followed. */
  readonly redirect: (path: string) => string;
}

export function filesOf(asset: ResolvedAsset<unknown>): string[] {
  return asset.links.flatMap((link) => link.contents ?? link.path ?? []);
}
