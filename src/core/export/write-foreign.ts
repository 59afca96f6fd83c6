import { foldName } from '../files/path';
import { isRemote } from '../formats/url';
import type { NewAsset } from '../packs/dialect';
import { addWhatFits } from '../packs/operations/add-what-fits';
import { formatLink } from '../packs/operations/format-path';
import { claimId } from '../packs/operations/ids';
import type { Pack } from '../packs/pack';
import type { ResolvedAsset, ResolvedDependency, ResolvedPack } from '../packs/resolve/resolved';
import type { ConversionContext, ConvertedAsset } from './convert-assets';

type Entry = NewAsset & { readonly source?: ResolvedAsset };

/**
 * Adds the assets to `start`, in a dialect without includes, dependencies or redirects. Where
 * `start` is the pack itself, its own entries stay as they are, but for those that nest a pack.
 */
export async function writeForeign(
  resolved: ResolvedPack,
  start: Pack,
  assets: readonly ConvertedAsset[],
  dependencies: readonly ResolvedDependency[],
  context: ConversionContext,
): Promise<string> {
  const { project, target, losses } = context;
  const nesting = [...resolved.namespaces.values()].filter(({ pack }) => pack === start);
  const ids = nesting.map(({ entry }) => entry.id);
  const kept = start.source.edited(
    ids.length > 0 ? target.editAssets(start.source, { kind: 'remove', ids }) : [],
  );
  const taken = new Set((await target.parse(kept, project)).assets.map(({ id }) => id));

  const arrivals = assets.filter(({ source }) => source.pack !== start);
  const needed = target.rules.listsFiles ? await neededFiles(resolved, dependencies, context) : [];
  const entries = target.rules.listsFiles
    ? asFileList(arrivals, needed, taken, context)
    : arrivals.map((asset) => withLegalId(asset, taken, context));
  const { source, refused } = addWhatFits(target, kept, entries);
  for (const { asset, reason } of refused) {
    if (asset.source) losses.add(`${reason} Left out`, asset.id, placeOf(asset.source));
  }

  const written = (await target.parse(source, project)).assets;
  const named = new Set(written.flatMap(({ files }) => files.map(({ text }) => foldName(text))));
  const leftOut = new Set(refused.map(({ asset }) => asset.source));
  for (const { id, paths, source } of arrivals.filter((asset) => !leftOut.has(asset.source))) {
    for (const path of paths.filter((each) => !named.has(foldName(each))))
      losses.add(`${target.label} does not name these files`, `${path} of ${id}`, placeOf(source));
  }
  noteLinks(resolved, dependencies, context);
  return source.text;
}

function placeOf({ pack, entry }: ResolvedAsset) {
  return { pack, span: entry.span };
}

function withLegalId(
  asset: ConvertedAsset,
  taken: Set<string>,
  { target, losses }: ConversionContext,
): Entry {
  const id = claimId(target.legalId?.(asset.id, asset.paths[0]) ?? asset.id, taken);
  if (id !== asset.id)
    losses.add(`${target.label} needs other ids`, `${asset.id} → ${id}`, placeOf(asset.source));
  return { ...asset, id };
}

function asFileList(
  assets: readonly ConvertedAsset[],
  needed: readonly string[],
  taken: ReadonlySet<string>,
  { target, losses }: ConversionContext,
): Entry[] {
  const fold = target.rules.ignoresCase ? foldName : String;
  const seen = new Set([...taken].map(fold));
  const entries: Entry[] = [];
  const list = (path: string, source?: ResolvedAsset) => {
    if (!isRemote(path) && !seen.has(fold(path))) entries.push({ id: path, value: path, source });
    seen.add(fold(path));
  };
  for (const { id, paths, source } of assets) {
    for (const path of paths) list(path, source);
    if (id !== paths[0])
      losses.add(
        `${target.label} knows a file by its path, so these ids are gone`,
        id,
        placeOf(source),
      );
  }
  for (const path of needed) list(path);
  return entries;
}

/** A list of files cannot say what needs what, but it can list them all. */
function neededFiles(
  { assets }: ResolvedPack,
  dependencies: readonly ResolvedDependency[],
  { format }: ConversionContext,
) {
  const targets = dependencies.flatMap(({ owner, needs }) =>
    assets.size === 0 ? [owner, ...needs] : needs,
  );
  return Promise.all(targets.flatMap(({ link }) => (link ? formatLink(link, format) : [])));
}

function noteLinks(
  { packs }: ResolvedPack,
  dependencies: readonly ResolvedDependency[],
  { target, losses }: ConversionContext,
): void {
  for (const { pack, owner, needs } of dependencies.filter(({ pack }) => pack.dialect !== target)) {
    const subject = `${owner.name.text} needs ${needs.map(({ name }) => name.text).join(' + ')}`;
    if (needs.length > 0)
      losses.add(`${target.label} cannot hold these dependencies`, subject, {
        pack,
        span: owner.name.span,
      });
  }
  for (const pack of packs) {
    for (const { from, to } of pack.document.redirects) {
      const cause = `${target.label} has no redirects, so these apply only to the paths in the pack`;
      losses.add(cause, `${from.text} → ${to.text}`, { pack, span: from.span });
    }
  }
}
