/// <reference lib="esnext.disposable" preserve="true" />
// The runtime's public types. They import nothing, so that no inner type becomes a promise.

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export interface LoadOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface StoreEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder';
  /** In bytes, where the store knows it. */
  readonly size?: number;
}

/** Files by path. A path uses `/` and runs from the store's root, which is the empty string. */
export interface Store {
  /** For a file that is not there, rejects with an error whose `code` is `missing-file`. */
  read(path: string, options?: LoadOptions): Promise<Uint8Array>;
  /** A folder that is not there is empty. */
  list?(folder: string): Promise<readonly StoreEntry[]>;
  /** For a store that cannot list all its files: whether one is there, without reading it. */
  has?(path: string, options?: LoadOptions): Promise<boolean>;
  write?(path: string, data: string | Uint8Array): void | Promise<void>;
  /** Tells of each file that changes, or of a folder for all below it. Its result stops that. */
  watch?(onChange: (path: string) => void): () => void;
}

/** A store that is sure to have some of the optional methods. */
export type StoreWith<Methods extends keyof Store> = Store & Required<Pick<Store, Methods>>;

export interface Asset {
  readonly id: string;
  /** As the pack writes it. */
  readonly value: unknown;
  /** As the pack declares it, or else as the file's extension suggests. */
  readonly type: string | undefined;
  /** Its file in the store, after redirects. */
  readonly path?: string;
  readonly status: 'unloaded' | 'loading' | 'ready' | 'reloading' | 'missing' | 'failed';
}

/** An asset that names a file, as its loader sees it. Other assets may share the bytes. */
export interface LoaderAsset extends Omit<Asset, 'status'> {
  readonly path: string;
  /** The keys of its value. In another dialect, its loader options also have a Packfile's names. */
  readonly options: Readonly<Record<string, unknown>>;
  bytes(): Promise<Uint8Array<ArrayBuffer>>;
  text(): Promise<string>;
  /** An object URL, which lasts until the asset is unloaded. */
  url(): Promise<string>;
  /** The picture, cut from its page if it is in an atlas. The loader closes it. */
  image(options?: ImageBitmapOptions): Promise<ImageBitmap>;
  /** Another file, by a path from this one's folder. A change to it reloads the asset. */
  read(path: string): Promise<Uint8Array<ArrayBuffer>>;
}

interface LoaderContext {
  /** The value of a dependency. */
  readonly get: (name: string) => unknown;
  readonly signal: AbortSignal;
}

export interface Loader<Value = unknown> {
  readonly name: string;
  readonly types?: readonly string[];
  /** Without the dot. */
  readonly extensions?: readonly string[];
  canLoad?(asset: LoaderAsset): boolean | Promise<boolean>;
  /** Ids, or paths from the asset's folder. */
  dependencies?(asset: LoaderAsset): readonly string[] | Promise<readonly string[]>;
  load(asset: LoaderAsset, context: LoaderContext): Value | Promise<Value>;
  unload?(value: Value): void;
  save?(value: Value, asset: Asset): string | Uint8Array | Promise<string | Uint8Array>;
}

/** Another engine's format, from `packwright/runtime/dialects`. */
export interface Dialect {
  readonly name: string;
}

export interface OpenOptions {
  /** Tried before the built-in ones. */
  readonly loaders?: readonly Loader[];
  readonly dialects?: readonly Dialect[];
  /** By extension, what opens the archives that paths run into: `{ zip }`. */
  readonly archives?: Readonly<Record<string, (store: Store, path: string) => Promise<Store>>>;
  readonly signal?: AbortSignal;
}

/** Keeps assets loaded until it is released. */
export interface Lease<Assets = Record<string, unknown>> extends Disposable {
  get<Id extends keyof Assets & string>(id: Id): Assets[Id];
  release(): void;
}

export interface Pack<Assets = Record<string, unknown>> {
  readonly assets: ReadonlyMap<string, Asset>;
  /** Loads ids, dotted groups, UUIDs, addresses or paths, with all that they need, or nothing. */
  load(selection?: string | readonly string[], options?: LoadOptions): Promise<Lease<Assets>>;
  /** Registers an asset, with a value as a Packfile would have it. */
  add(id: string, value: unknown): void;
  save<Id extends keyof Assets & string>(id: Id, value: Assets[Id]): Promise<void>;
  /** Watches the store until its result is called. By default a failure goes to the console. */
  onReload(listener: (id: string) => void, onError?: (error: PackError) => void): () => void;
}

/** What the runtime rejects with, but for a cancel, which gives the signal's reason. */
export interface PackError extends Error {
  /** The code that `packwright check` would give, or `load-failed` for a loader's own error. */
  readonly code: string;
  readonly asset?: string;
  readonly path?: string;
  readonly pack?: string;
}
