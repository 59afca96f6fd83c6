import { getOrCreate } from '../core/base/collections';
import { placeOf, type Problem, ProblemError } from '../core/base/problem';
import { folderOf } from '../core/files/path';
import { isRemote } from '../core/formats/url';
import type { Name } from '../core/packs/document';
import { candidatesOf, findPath } from '../core/packs/resolve/find-path';
import type { Link, ResolvedAsset, Target } from '../core/packs/resolve/resolved';
import { packError } from './errors';
import { type GamePack, type Resolution, resolveIn } from './resolve';
import { readSidecars } from './sidecars';
import { plainValue } from './text';
import type { Asset, OpenOptions, PackError, Store } from './types';

interface Place {
  /** The file to read. For one that is missing, where it is expected. */
  path?: string;
  /** Why the resolver did not find it. */
  problem?: Pick<Problem, 'code' | 'message'>;
}

/** What can be loaded: an asset, or a file that is needed by its path. It outlasts changes to the pack. */
export interface Item extends Place {
  readonly asset: { -readonly [Key in keyof Asset]: Asset[Key] };
  pack: string;
  options: Readonly<Record<string, unknown>>;
  /** Its entry's text, which tells whether the entry has changed. */
  source?: string;
  /** The picture's own file, if a bundle has made it a frame. */
  picture?: string;
  /** The game knows it by name, so listeners hear of it. */
  isNamed?: boolean;
}

/** With these, one asset fails when it is loaded. Any other error leaves the whole pack in doubt. */
const FAULTS_OF_ONE_FILE = ['missing-file', 'outside-root', 'ambiguous-name'];
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** What a pack holds, by every name that selects it. */
export class Catalogue {
  readonly assets = new Map<string, Asset>();
  resolution!: Resolution;
  readonly #byId = new Map<string, Item>();
  readonly #added = new Map<string, unknown>();
  /** The items for files that no asset names. */
  readonly #files = new Map<string, Item>();
  /** By a group's name, or by a path. */
  readonly #groups = new Map<string, Set<Item>>();
  readonly #owners = new Map<string, Set<Item>>();
  /** By the owner, or by its path. */
  readonly #needs = new Map<Item | string | undefined, Target<GamePack>[]>();
  #problems = new Map<Name['span'] | undefined, Problem>();
  #sidecars: Promise<unknown> | undefined;

  constructor(
    private readonly store: Store,
    private readonly path: string,
    private readonly options: OpenOptions,
  ) {}

  /** Reads the packs, for the first time or again. A failure changes nothing. */
  async resolve(signal?: AbortSignal): Promise<void> {
    const failure = (place: string, pack: string, cause: unknown) =>
      packError(`Cannot open ${this.path}${place}`, { pack }, cause);
    const resolution = await resolveIn(this.store, this.path, { ...this.options, signal }).catch(
      (error: unknown) => Promise.reject(failure('', this.path, error)),
    );
    const errors = resolution.problems.filter(({ severity }) => severity === 'error');
    const packNames = new Set(
      resolution.packs.flatMap(({ document }) => document.includes.map(({ span }) => span)),
    );
    for (const { entry } of resolution.assets.values())
      if (entry.nests && entry.files[0]) packNames.add(entry.files[0].span);
    const fatal = errors.find(
      ({ code, span }) => !FAULTS_OF_ONE_FILE.includes(code) || (span && packNames.has(span)),
    );
    if (fatal) throw failure(` (${placeOf(fatal)})`, fatal.file, ProblemError.from(fatal));

    this.resolution = resolution;
    this.#problems = new Map(errors.map((problem) => [problem.span, problem]));
    this.#sidecars = undefined;
    for (const map of [this.assets, this.#groups, this.#owners, this.#needs]) map.clear();
    for (const asset of resolution.assets.values()) this.#define(asset);
    for (const [id, value] of this.#added) this.add(id, value);
    for (const { owner, needs } of resolution.dependencies)
      for (const key of owner.asset ? (this.find(owner.asset.id) ?? []) : [owner.link.path])
        this.#need(key, needs);
  }

  add(id: string, value: unknown): void {
    const { context, root } = this.resolution;
    const { filename, type } = Object(value) as { filename?: string; type?: string };
    const file = typeof value === 'string' && context.typeNameOf(value) ? value : filename;
    this.#added.set(id, value);
    this.#put(id, value, type, file ? this.#placeOf(file, root) : {}, root.path);
  }

  /** What an id, a group, a known alias or a known path stands for. */
  find(name: string): Item[] | undefined {
    const item = this.assets.has(name) && this.#byId.get(name);
    if (item) return [item];
    const { aliases, bundled } = this.resolution.table;
    const path = aliases.get(UUID.test(name) ? name.toLowerCase() : name) ?? bundled.get(name);
    const found = this.#groups.get(name) ?? this.#owners.get(path ?? name);
    return found ? [...found] : path === undefined ? undefined : [this.#fileAt({ path }, path)];
  }

  /** What a name may mean to `get`, given what it once `selected`. A group of several has no value. */
  meantBy(name: string, selected: readonly Item[] = []): Item[] {
    const byId = this.#byId.get(name);
    if (byId) return [byId];
    if ((this.#groups.get(name)?.size ?? 0) > 1) return [];
    return [...selected, ...(this.find(name) ?? []), this.#files.get(name) ?? []].flat();
  }

  typeOf(path = ''): string | undefined {
    return this.resolution.context.typeNameOf(path);
  }

  /** Like `find`, and then looks in the store. Paths run from the pack, or from the file `from`. */
  async select(name: string, from?: string): Promise<Item[]> {
    const { context, root, table } = this.resolution;
    const isPath = this.#owners.has(name) || table.bundled.has(name);
    const isName = from === undefined || !isPath || this.assets.has(name);
    const known = isName && this.find(name);
    if (known) return known;
    const isAlias = UUID.test(name) || name.startsWith('@');
    const place = await this.locate(name, from);
    if (isAlias || (place.problem && context.index.lists)) {
      await (this.#sidecars ??= readSidecars(this.store, this.resolution, this.#owners.keys()));
      const aliased = isName && this.find(name);
      if (aliased) return aliased;
    }
    if (place.problem?.code === 'missing-file')
      place.problem = {
        code: 'missing-file',
        message: `"${name}" is neither an asset id nor a file.`,
      };
    const owners = from === undefined && this.#owners.get(place.path ?? '');
    return owners ? [...owners] : [this.#fileAt(place, name, root.path)];
  }

  /** Where a path leads, in any letter case and after redirects. */
  async locate(name: string, from?: string): Promise<Place> {
    const { context, root, redirect, table } = this.resolution;
    if (from !== undefined && isRemote(from) && !isRemote(name))
      return { path: new URL(name, from).href };
    const origin = from === undefined ? root : { bases: [folderOf(from)] };
    const place = this.#placeOf(name, origin);
    const { path = '' } = place;
    if (table.sources.has(path) || this.#isPicture(path)) return place;
    const found = isRemote(name) ? undefined : await findPath(context, origin, name);
    if (found) return { path: redirect(found.path) };
    const problem = { code: 'missing-file', message: `"${name}" does not exist.` } as const;
    return isRemote(name) ? place : { problem, ...place };
  }

  /** What the packs say that an item needs. */
  needsOf(item: Item): Item[] {
    const ofFile = item.path === undefined ? undefined : this.#needs.get(item.path);
    return [...(this.#needs.get(item) ?? []), ...(ofFile ?? [])].flatMap(
      ({ asset, link, name }) => {
        if (asset) return this.find(asset.id) ?? [];
        // An asset may have been added under that name since.
        if (link.path === undefined && this.assets.has(name.text))
          return this.find(name.text) ?? [];
        return this.#fileAt(this.#placeOfLink(link), name.text, link.pack.path);
      },
    );
  }

  /** An error that names the asset, its file and its pack. */
  failure(
    verb: string,
    { asset: { id }, path, pack }: Item,
    cause: unknown,
    neededBy?: Item,
  ): PackError {
    const file = path === undefined || path === id ? '' : `${path.slice(0, 200)} `;
    const need = neededBy ? `, which "${neededBy.asset.id}" needs` : '';
    return packError(
      `Cannot ${verb} "${id}" (${file}in ${pack})${need}`,
      { asset: id, path, pack },
      cause,
    );
  }

  #define({ id, entry, pack, links, namespace }: ResolvedAsset<GamePack>): void {
    const { dialect } = pack;
    const choices = links.filter(({ name }, at) => at === 0 || name.alternative);
    const main = choices.find(({ path }) => path !== undefined) ?? choices[0];
    const value = dialect.valueFor ? dialect.valueFor(entry) : plainValue(entry.value);
    const place = main && !main.contents ? this.#placeOfLink(main) : {};
    const item = this.#put(id, main?.contents ?? value, entry.type, place, pack.path);
    const fileType = this.typeOf(item.path);
    item.options = { ...item.options, ...dialect.optionsOf?.(entry, fileType) };
    item.source = pack.source.text.slice(entry.span.start, entry.span.end);
    item.picture = this.resolution.table.frames.get(pack.path)?.get(entry.id);
    if (item.picture !== undefined) enter(this.#owners, item.picture, item);

    const names = [...(dialect.namesOf?.(entry) ?? [])];
    for (let outer = namespace; outer; outer = outer.namespace) names.push(outer.id);
    for (const name of names) enter(this.#groups, name, item);
    // Its further files, and those of a folder, load with it.
    const further = links.flatMap(
      (link) =>
        link.contents?.map((path) => ({ ...link, path })) ?? (choices.includes(link) ? [] : link),
    );
    this.#need(
      item,
      further.map((link) => ({ name: link.name, link })),
    );
  }

  #put(id: string, value: unknown, type: string | undefined, place: Place, pack: string): Item {
    const item = getOrCreate(this.#byId, id, () => this.#blank(id));
    for (const path of [item.path, item.picture]) this.#owners.get(path ?? '')?.delete(item);
    item.picture = undefined;
    this.#update(item, value, type, place, pack);
    item.isNamed = true;
    this.assets.set(id, item.asset);
    if (place.path !== undefined) enter(this.#owners, place.path, item);
    for (const { index } of id.matchAll(/\./g)) enter(this.#groups, id.slice(0, index), item);
    return item;
  }

  /** The asset whose file it is, or else an item of its own. A frame is not its whole page. */
  #fileAt(place: Place, name: string, pack = this.path): Item {
    const id = place.path ?? name;
    const [owner] = this.#owners.get(id) ?? [];
    if (owner && (!owner.options.frame || owner.picture === id)) return owner;
    const item = getOrCreate(this.#files, id, () => this.#blank(id));
    this.#update(item, id, undefined, place, pack);
    return item;
  }

  #isPicture(path: string): boolean {
    const [owner] = this.#owners.get(path) ?? [];
    return owner?.picture === path;
  }

  #blank(id: string): Item {
    return { asset: { id, value: id, type: undefined, status: 'unloaded' }, pack: '', options: {} };
  }

  #update(
    item: Item,
    value: unknown,
    type: string | undefined,
    { path, problem }: Place,
    pack: string,
  ) {
    const { asset } = item;
    const options = typeof value === 'object' && !Array.isArray(value) ? value : undefined;
    Object.assign(item, { path, problem, pack, options: options ?? {} });
    Object.assign(asset, { value, type: type ?? this.typeOf(path) });
    if (path === undefined || problem) delete asset.path;
    else asset.path = path;
    if (asset.status === 'unloaded' || asset.status === 'missing')
      asset.status = problem ? 'missing' : 'unloaded';
  }

  #need(key: Item | string | undefined, targets: readonly Target<GamePack>[]): void {
    if (targets.length > 0) this.#needs.set(key, [...(this.#needs.get(key) ?? []), ...targets]);
  }

  #placeOf(name: string, origin: Pick<GamePack, 'bases'>): Place {
    if (isRemote(name)) return { path: name };
    const [first] = candidatesOf(origin, name);
    const { redirect, table } = this.resolution;
    if (first) return { path: table.bundled.get(first.path) ?? redirect(first.path) };
    return { problem: { code: 'outside-root', message: `"${name}" leads out of the store.` } };
  }

  #placeOfLink({ path, named, name, pack }: Link<GamePack>): Place {
    if (path !== undefined || isRemote(name.text)) return { path: path ?? name.text };
    const redirected = `"${name.text}" is redirected to a file that does not exist.`;
    const problem = this.#problems.get(name.span);
    // The file may yet come, with a mod.
    const expected =
      named === undefined && problem?.code !== 'ambiguous-name' && this.#placeOf(name.text, pack);
    return { problem: problem ?? { code: 'missing-file', message: redirected }, ...expected };
  }
}

function enter(map: Map<string, Set<Item>>, name: string, item: Item): void {
  getOrCreate(map, name, () => new Set()).add(item);
}
