import type { Bytes } from '../base/bytes';
import { ProblemError } from '../base/problem';
import { FileIndex } from './file-index';
import {
  type Entry,
  isNotFound,
  notFound,
  type ReadableFileSystem,
  type Stat,
} from './file-system';
import { foldName, joinPath, segmentsOf } from './path';
import { isSwapFile } from './saving/swap-files';

export interface Mount {
  /** What people see as the source of its files. */
  readonly name: string;
  /** The project path that its root appears at. */
  readonly at: string;
  readonly fs: ReadableFileSystem;
}

const FOLDER = { kind: 'folder', size: 0, modified: 0 } as const;

/**
 * The project's own files, laid over its mounts. Listings merge and the upper file wins. Names
 * match in any letter case, since the games' own archives spell one folder in several ways.
 */
export class Overlay implements ReadableFileSystem {
  #layers: Layer[] = [];

  /** `mounts` run from the top down. */
  constructor(
    private readonly own: ReadableFileSystem,
    mounts: readonly Mount[] = [],
  ) {
    this.setMounts(mounts);
  }

  get links() {
    return this.own.links;
  }

  setMounts(mounts: readonly Mount[]): void {
    this.#layers = mounts.map((mount) => new Layer(mount));
  }

  async list(folder: string): Promise<Entry[]> {
    // A write under way shows as a file of its own.
    const own = this.own.list(folder).then((all) => all.filter(({ name }) => !isSwapFile(name)));
    if (this.#layers.length === 0) return own;
    const listings = await Promise.all([
      own.catch(ifMissing),
      ...this.#layers.map((layer) => layer.list(folder)),
    ]);
    const present = listings.filter((listing) => listing !== undefined);
    if (present.length === 0) throw notFound(folder);
    const taken = new Set<string>();
    return present.flatMap((listing) => {
      const visible = listing.filter(({ name }) => !taken.has(foldName(name)));
      for (const { name } of visible) taken.add(foldName(name));
      return visible;
    });
  }

  async stat(path: string): Promise<Stat | undefined> {
    const own = await this.own.stat(path);
    if (own) return own;
    for (const layer of this.#layers) {
      const stat = await layer.stat(path);
      if (stat) return stat;
    }
    return undefined;
  }

  read(path: string): Promise<Bytes> {
    return this.#fromTop(path, (fs, inner) => fs.read(inner));
  }

  readRange(path: string, start: number, end: number): Promise<Bytes> {
    return this.#fromTop(path, (fs, inner) => fs.readRange(inner, start, end));
  }

  /** Whether a mount could have a file at `path`, which takes no reading to tell. */
  covers(path: string): boolean {
    return this.#layers.some((layer) => layer.covers(path));
  }

  /** The mounts that have a file at `path`, from the top down. */
  async mountsWith(path: string): Promise<string[]> {
    const stats = await Promise.all(this.#layers.map((layer) => layer.stat(path)));
    return stats.flatMap((stat) => (stat?.kind === 'file' ? (stat.source ?? []) : []));
  }

  async #fromTop(path: string, read: (fs: ReadableFileSystem, path: string) => Promise<Bytes>) {
    try {
      return await read(this.own, path);
    } catch (error) {
      if (!isNotFound(error)) throw error;
      for (const layer of this.#layers) {
        const found = await layer.find(path);
        if (found?.kind === 'file') return read(layer.mount.fs, found.path);
      }
      throw error;
    }
  }
}

/** One mount, addressed by project paths. */
class Layer {
  readonly #index: FileIndex;
  readonly #at: string[];

  constructor(readonly mount: Mount) {
    this.#index = new FileIndex(mount.fs);
    this.#at = segmentsOf(mount.at);
  }

  async list(folder: string): Promise<Entry[] | undefined> {
    const source = this.mount.name;
    const next = this.#stepTowardsRoot(folder);
    if (next !== undefined) return [{ name: next, kind: 'folder', source }];
    const found = await this.find(folder);
    if (found?.kind !== 'folder') return undefined;
    const entries = await this.#index.listOnward(found.path).catch(ifUnreadable);
    return entries?.map(({ name, kind }) => ({ name, kind, source }));
  }

  async stat(path: string): Promise<Stat | undefined> {
    const source = this.mount.name;
    if (this.#stepTowardsRoot(path) !== undefined) return { ...FOLDER, source };
    const found = await this.find(path);
    const stat = found && (await this.mount.fs.stat(found.path));
    return stat && { ...stat, source };
  }

  covers(path: string): boolean {
    const segments = segmentsOf(path);
    return segments.length >= this.#at.length && this.#agreesWith(segments);
  }

  async find(path: string) {
    if (!this.covers(path)) return undefined;
    return this.#index
      .find(joinPath(...segmentsOf(path).slice(this.#at.length)))
      .catch(ifUnreadable);
  }

  /** For a folder above the mount point, the name that leads on to it. */
  #stepTowardsRoot(path: string): string | undefined {
    const segments = segmentsOf(path);
    return this.#agreesWith(segments) ? this.#at[segments.length] : undefined;
  }

  #agreesWith(segments: readonly string[]): boolean {
    return this.#at.every((name, depth) => foldName(segments[depth] ?? name) === foldName(name));
  }
}

function ifMissing(error: unknown): undefined {
  if (!isNotFound(error)) throw error;
}

/** A mount that stops answering must not take the project's own files with it. */
function ifUnreadable(error: unknown): undefined {
  if (!(error instanceof ProblemError)) throw error;
}
