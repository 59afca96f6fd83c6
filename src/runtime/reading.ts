import type { Bytes } from '../core/base/bytes';
import { getOrCreate } from '../core/base/collections';
import { ProblemError } from '../core/base/problem';
import { folderOf, foldName, joinPath, nameOf } from '../core/files/path';
import type { Catalogue, Item } from './catalogue';
import { bytesLoader, loadersFor } from './loaders';
import { cutFrame, decodeImage, isFrame } from './pictures';
import { entriesIn, readBody } from './stores/store';
import { textOf } from './text';
import type { Loader, LoaderAsset, Progress, Store } from './types';

/** A file while assets are loading from it, or an atlas page while one of its frames is loaded. */
interface Shared {
  readonly users: Set<Reading>;
  readonly controller: AbortController;
  value?: Promise<unknown>;
}

/** What the readings of one pack have in common. */
export interface Library {
  readonly store: Store;
  readonly catalogue: Catalogue;
  readonly loaders: readonly Loader[];
  readonly shared: Map<string, Shared>;
}

type Cleanup = () => unknown;

/** A loader's access to one asset's files, and all that must be freed after it. */
export class Reading {
  readonly asset: LoaderAsset;
  /** The paths that were asked for. */
  readonly files = new Set<string>();
  readonly whenClosed: Cleanup[] = [];
  readonly #whenFinished: Cleanup[] = [];
  #isFinished = false;
  #isLoaded = false;

  constructor(
    private readonly library: Library,
    { asset: { id, value, type }, options, picture }: Item,
    path: string,
    private readonly onBytes?: (received: number) => void,
  ) {
    // Joined at once, so that the assets of one load read a file once, whenever each gets to it.
    this.#file(path);
    const bytes = () => this.#bytes(path);
    const decode = async (file: string, settings?: ImageBitmapOptions) =>
      decodeImage(file, await this.#read(file, true), settings);
    this.asset = {
      id,
      value,
      type,
      path,
      options,
      bytes,
      text: async () => textOf(await bytes()),
      url: async () => {
        // A browser tells every kind of file by its content, but for SVG.
        const type = /\.svg$/i.test(path) ? 'image/svg+xml' : '';
        const url = URL.createObjectURL(new Blob([await bytes()], { type }));
        this.whenClosed.push(() => URL.revokeObjectURL(url));
        return url;
      },
      image: async (settings) => {
        if (!isFrame(options)) return decode(path, settings);
        const own = await this.#replacement(picture);
        if (own !== undefined) return decode(own, settings);
        return cutFrame(options, settings, (pixels) => {
          const close = (page: unknown) => (page as ImageBitmap).close();
          const page = this.#share(JSON.stringify([path, pixels]), this.whenClosed, close);
          page.value ??= decode(path, pixels);
          return page.value as Promise<ImageBitmap>;
        });
      },
      read: async (name) => {
        const found = await library.catalogue.locate(name, path);
        if (found.path !== undefined) return this.#bytes(found.path);
        throw new ProblemError('outside-root', `"${name}" leads out of the store.`);
      },
    };
  }

  /** The first loader that takes the asset. */
  async loader(): Promise<Loader> {
    const { loaders, catalogue } = this.library;
    for (const loader of loadersFor(loaders, this.asset, catalogue.typeOf(this.asset.path)))
      if (!loader.canLoad || (await loader.canLoad(this.asset))) return loader;
    return bytesLoader;
  }

  /** The file itself, or a mod's in its place. */
  async fileFor(path: string): Promise<string> {
    const { sources } = this.library.catalogue.resolution.table;
    return (await this.#replacement(sources.get(path))) ?? path;
  }

  /** Lets go of the bytes. Unless the asset `isLoaded`, reads that nobody else awaits are cancelled. */
  finish(isLoaded = false): void {
    this.#isFinished = true;
    this.#isLoaded ||= isLoaded;
    runAll(this.#whenFinished);
  }

  close(): void {
    this.finish();
    runAll(this.whenClosed);
  }

  async #bytes(path: string): Promise<Bytes> {
    // Another asset may have asked for the file first, as a picture.
    const body = await this.#read(path);
    return body instanceof Blob ? new Uint8Array(await body.arrayBuffer()) : body;
  }

  async #read(path: string, mayBeBlob?: boolean): Promise<Bytes | Blob> {
    const { store } = this.library;
    const actual = await this.fileFor(path);
    if (this.#isLoaded) return store.read(actual) as Promise<Bytes>;
    if (this.#isFinished) throw new DOMException('The load was cancelled.', 'AbortError');
    const file = this.#file(path);
    const onProgress = ({ done }: Progress) => {
      for (const user of file.users) if (user.asset.path === path) user.onBytes?.(done);
    };
    file.value ??= readBody(
      store,
      actual,
      { signal: file.controller.signal, onProgress },
      mayBeBlob,
    );
    return file.value as Promise<Bytes | Blob>;
  }

  /** A mod's file at the path that a bundled one came from. Only listings are asked, so no server is. */
  async #replacement(source: string | undefined): Promise<string | undefined> {
    if (source === undefined) return undefined;
    this.files.add(source);
    const folder = folderOf(source);
    const list = async () => {
      const entries = await entriesIn(this.library.store, folder);
      return new Map(entries.map(({ name }) => [foldName(name), joinPath(folder, name)]));
    };
    const listing = this.#isFinished
      ? list()
      : (this.#share(`${folder}/`, this.#whenFinished).value ??= list());
    return ((await listing) as Map<string, string>).get(foldName(nameOf(source)));
  }

  #file(path: string): Shared {
    this.files.add(path);
    return this.#share(path, this.#whenFinished);
  }

  /** Joins the users of something until the cleanups of `until` run. The last to leave frees it. */
  #share(key: string, until: Cleanup[], free?: (value: unknown) => void): Shared {
    const { shared } = this.library;
    const entry = getOrCreate(shared, key, () => ({
      users: new Set<Reading>(),
      controller: new AbortController(),
    }));
    entry.users.add(this);
    until.push(() => {
      if (!entry.users.delete(this) || entry.users.size > 0) return;
      if (shared.get(key) === entry) shared.delete(key);
      if (!this.#isLoaded) entry.controller.abort();
      void entry.value?.then(free, () => undefined);
    });
    return entry;
  }
}

/** The last first. One that throws does not keep the others from running. */
function runAll(cleanups: Cleanup[]): void {
  for (const cleanup of cleanups.splice(0).reverse()) {
    try {
      cleanup();
    } catch (error) {
      console.error(error);
    }
  }
}
