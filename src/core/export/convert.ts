import { placeOf, type Problem } from '../base/problem';
import { yieldToEvents } from '../base/work';
import type { Project } from '../context/project';
import { folderOf, joinPath, nameOf, relativePath } from '../files/path';
import { without } from '../formats/json/change';
import { valueOf } from '../formats/json/parse';
import { printJson, TWO_SPACES } from '../formats/json/print';
import type { ValueMap } from '../formats/json/value';
import type { Dialect } from '../packs/dialect';
import { packfile } from '../packs/dialects/packfile';
import { FILE_TABLE, SECTIONS } from '../packs/dialects/packfile/parse';
import { assertEditable } from '../packs/operations/edit-pack';
import { formatLink, type PathFormatter, pathFormatter } from '../packs/operations/format-path';
import { editBlocker, emptyPack, type Pack } from '../packs/pack';
import {
  filesOf,
  type ResolvedAsset,
  type ResolvedDependency,
  type ResolvedPack,
  type Target,
} from '../packs/resolve/resolved';
import {
  type ConversionContext,
  convertAsset,
  type ConvertedAsset,
  Losses,
} from './convert-assets';
import { fileTable, type ShippedFile, shippedFiles } from './file-table';
import { writeForeign } from './write-foreign';

export interface Conversion {
  /** Beside the pack: a free name, or the pack's own if the dialect stays. */
  readonly path: string;
  readonly text: string;
  /** What the dialect cannot hold. */
  readonly problems: readonly Problem[];
}

export interface ConvertOptions {
  /** By default, all that the packs declare. */
  readonly dependencies?: Iterable<ResolvedDependency>;
  /** The files that ship with the pack. A Packfile lists them, for the runtime. */
  readonly shipped?: readonly string[];
  /** For a pack that lies elsewhere: how it names each file, and what becomes of each asset. */
  readonly elsewhere?: {
    readonly format: PathFormatter;
    readonly convert: typeof convertAsset;
    /** In place of `shipped`, from the pack's own folder. */
    readonly files: readonly ShippedFile[];
  };
  readonly signal?: AbortSignal;
}

/** One file in the `target` dialect that stands for a pack and all that it includes or nests. */
export async function convertPack(
  project: Project,
  resolved: ResolvedPack,
  target: Dialect,
  { dependencies = resolved.dependencies, shipped, elsewhere, signal }: ConvertOptions = {},
): Promise<Conversion> {
  const { root } = resolved;
  assertEditable(root);
  const stays = root.dialect === target;
  const files = [...resolved.assets.values()].flatMap(filesOf);
  const start =
    stays && !elsewhere
      ? root
      : await emptyPack(project, await pathFor(project, root, target), target, files);
  // A game that has a root of this kind keeps it. Phaser has no base path, and asks from the page.
  const isPageKnown = target.name === 'phaser' && !stays && start.webRoot?.standing === 'inferred';
  const keepsRoot =
    target.rules.rootName !== undefined && target.rules.rootName === root.dialect.rules.rootName;
  const [base = ''] = (keepsRoot && !isPageKnown ? root : start).bases;
  const format =
    elsewhere?.format ??
    (stays
      ? pathFormatter(project, resolved)
      : (path: string) => Promise.resolve(relativePath(base, path)));
  const convert = elsewhere?.convert ?? convertAsset;
  const context: ConversionContext = { project, target, format, losses: new Losses() };

  const assets: ConvertedAsset[] = [];
  for (const asset of resolved.assets.values()) {
    await yieldToEvents(signal);
    for (const carried of await convert(asset, context)) assets.push(carried);
  }
  for (const pack of resolved.packs.slice(stays ? 1 : 0)) noteLeftovers(pack, context);
  for (const { pack, name, role, path } of resolved.links.values()) {
    if (role === 'include' && !resolved.packs.some((loaded) => loaded.path === path))
      context.losses.add('Includes that could not be read are left out', name.text, {
        pack,
        span: name.span,
      });
  }
  const listed = target === packfile && shipped ? await shippedFiles(project, shipped) : undefined;
  const text = await (target === packfile
    ? printFlatPackfile(
        resolved,
        assets,
        dependencies,
        format,
        elsewhere?.files ?? listed,
        elsewhere ? '' : root.path,
      )
    : writeForeign(resolved, start, assets, [...dependencies], context));
  return { path: start.path, text, problems: context.losses.problems };
}

/** What a pack holds besides the assets that could be read. */
function noteLeftovers(pack: Pack, { losses }: ConversionContext): void {
  const { assets, unconvertible = [] } = pack.document;
  for (const { id, span } of assets.filter(({ skipped }) => skipped))
    losses.add('Entries that their engine skips are left out', id, { pack, span });
  for (const { text, span } of unconvertible)
    losses.add('The new file has no place for', text, { pack, span });
  for (const problem of pack.problems) {
    const { code, span = { start: 0, end: 0 } } = problem;
    if (code === 'computed' || problem === editBlocker(pack))
      losses.add('What could not be read is left out', placeOf(problem), { pack, span });
  }
}

/** What a pack is called, without what its dialect adds to the name. */
export function stemOf({ name }: Project, { path }: Pack): string {
  const own = nameOf(path).replace(/([.\-_](pack|package|manifest|assets|index))?\.\w+$/i, '');
  return own === '_' || own === '' ? nameOf(folderOf(path)) || name : own;
}

async function pathFor(project: Project, pack: Pack, target: Dialect): Promise<string> {
  const [{ index }, folder, stem] = [project, folderOf(pack.path), stemOf(project, pack)];
  for (let number = 1; ; number++) {
    const free = joinPath(folder, target.fileName(number === 1 ? stem : `${stem}_${number}`));
    if (!(await index.find(free))) return free;
  }
}

/** One Packfile that resolves like the whole tree of packs. */
async function printFlatPackfile(
  resolved: ResolvedPack,
  assets: readonly ConvertedAsset[],
  applicable: Iterable<ResolvedDependency>,
  format: PathFormatter,
  shipped: readonly ShippedFile[] | undefined,
  home: string,
): Promise<string> {
  const dependencies = new Map<string, string[]>();
  const need = (owner: string, names: readonly string[]) =>
    dependencies.set(owner, [...new Set([...(dependencies.get(owner) ?? []), ...names])]);
  const namesOf = async (target: Target) => {
    if (!target.asset) return [await formatLink(target.link, format)];
    if (!resolved.namespaces.has(target.asset.id)) return [target.asset.id];
    return assets.filter(({ source }) => isWithin(source, target.asset)).map(({ id }) => id);
  };
  // A Packfile's asset has one file, so it needs the others.
  for (const { id, paths } of assets) if (paths.length > 1) need(id, paths.slice(1));
  for (const { owner, needs } of applicable) {
    const names = (await Promise.all(needs.map(namesOf))).flat();
    for (const name of await namesOf(owner)) need(name, names);
  }

  // Files other than the pack may still name a redirected file.
  const redirect: ValueMap = new Map();
  const replaced: ShippedFile[] = [];
  for (const { named, path } of resolved.links.values()) {
    const target = named === undefined ? undefined : resolved.redirect(named);
    if (!named || !path || !target || target === named) continue;
    redirect.set(await format(named), await format(target));
    replaced.push({ path: named, size: 0 });
  }

  const flat = otherKeysOf(resolved).set(
    'assets',
    new Map(assets.map(({ id, value }) => [id, value])),
  );
  if (dependencies.size > 0) flat.set('dependencies', dependencies);
  if (redirect.size > 0) flat.set('redirect', redirect);
  if (shipped) flat.set(FILE_TABLE, fileTable(home, [...replaced, ...shipped]));
  return `${printJson(flat, TWO_SPACES)}\n`;
}

function isWithin({ namespace }: ResolvedAsset, outer: ResolvedAsset): boolean {
  return namespace !== undefined && (namespace === outer || isWithin(namespace, outer));
}

function otherKeysOf({ root: { source, dialect } }: ResolvedPack): ValueMap {
  const whole = dialect === packfile && source.json.root;
  return without(whole ? valueOf(whole, source.text) : undefined, SECTIONS);
}
