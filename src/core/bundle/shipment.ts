// The files that a bundle needs, how they name each other, and where they lie in it.
import { type AssetType, filesUsedBy, type Reference } from '../assets/asset-type';
import { typeByExtension, typeOf } from '../assets/registry';
import { getOrCreate } from '../base/collections';
import { archiveFormatOf } from '../files/archives/registry';
import { folderOf, foldersAbove, isInside, relativePath, segmentsOf } from '../files/path';
import { filesOf, type Link } from '../packs/resolve/resolved';
import { assetsOf, type BundleSource } from './source';

/** A name in one needed file that leads to another. */
export interface Mention {
  readonly owner: string;
  readonly type?: AssetType;
  readonly reference: Reference;
  /** The files that it leads to, after redirects. */
  readonly files: readonly string[];
  /** It is read by its format's own rule, and not as a pack's entry says. */
  readonly isOwn: boolean;
}

export interface Shipment {
  readonly files: ReadonlySet<string>;
  /** By the file that holds them. */
  readonly mentions: ReadonlyMap<string, readonly Mention[]>;
  /** The files that something other than an asset's own entry names. */
  readonly namedByPath: ReadonlySet<string>;
  /** The files that a player fetches only in place of others. */
  readonly alternatives: ReadonlySet<string>;
  /** The folder that the bundle's own stands for. */
  readonly top: string;
  /** Where a file or folder lies in the bundle, if its name stays. */
  readonly placeOf: (path: string) => string;
}

export async function shipmentOf(source: BundleSource): Promise<Shipment> {
  const { project, pack, parts } = source;
  const needed = parts.flatMap(({ reach }) => [...reach.files.keys()]);
  const files = new Set(needed.filter((file) => !typeByExtension(file)?.sidecar));
  const mentions = new Map<string, Mention[]>();
  for (const { reach, resolved } of parts) {
    for (const { path: owner, references, isOwn } of reach.readings) {
      if (references.length === 0 || !files.has(owner)) continue;
      const type = await typeOf(project, owner);
      for (const reference of references) {
        const named = (reference.files ?? [reference.path]).flatMap((file) =>
          file !== undefined && files.has(resolved.redirect(file)) ? resolved.redirect(file) : [],
        );
        if (named.length > 0)
          getOrCreate(mentions, owner, () => []).push({
            owner,
            type,
            reference,
            files: named,
            isOwn,
          });
      }
    }
  }

  const assets = assetsOf(source);
  const linked = parts
    .flatMap(({ reach }) => [...reach.dependencies])
    .flatMap(({ owner, needs }) => [owner, ...needs].flatMap(({ link }) => link?.path ?? []));
  const fetched = (isWanted: (link: Link) => boolean) =>
    reachedFrom(
      assets.flatMap((asset) => filesOf({ ...asset, links: asset.links.filter(isWanted) })),
      mentions,
      ({ reference }) => filesUsedBy(reference).length > 0,
    );
  const first = fetched(({ name }) => !name.alternative);
  const home = folderOf(pack.path);
  const holdsAll = (folder: string) => [...files].every((file) => isInside(folder, file));
  const top = (pack.webRoot ? pack.bases[0] : [home, ...foldersAbove(home)].find(holdsAll)) ?? '';
  return {
    files,
    mentions,
    namedByPath: new Set([
      ...linked,
      ...[...mentions.values()].flat().flatMap((each) => each.files),
    ]),
    alternatives: new Set([...fetched(() => true)].filter((file) => !first.has(file))),
    top,
    placeOf: (path) => placeBelow(top, path),
  };
}

/** The files, and all that they lead to. */
export function reachedFrom(
  files: readonly string[],
  mentions: Shipment['mentions'],
  isFollowed: (mention: Mention) => boolean = () => true,
): Set<string> {
  const reached = new Set(files);
  // A Set's iterator also visits what is added on the way.
  for (const file of reached) {
    for (const mention of mentions.get(file)?.filter(isFollowed) ?? [])
      for (const named of mention.files) reached.add(named);
  }
  return reached;
}

/** What lies above `top` goes below `_`, and an archive's files into a plain folder. */
function placeBelow(top: string, path: string): string {
  return segmentsOf(path === top ? '' : relativePath(top, path))
    .map((name, at, { length }) => {
      if (name === '..') return '_';
      return at < length - 1 && archiveFormatOf(name) ? name.replaceAll('.', '-') : name;
    })
    .join('/');
}
