import type { Bytes } from '../../base/bytes';
import type { Problem } from '../../base/problem';
import { codePageChooser, type EncodingRule } from '../encoding-rules';
import type { Entry, ReadableFileSystem, Stat } from '../file-system';
import { joinPath, segmentsOf } from '../path';
import { Archive } from './archive';
import { containerFormatOf } from './registry';

interface Opened {
  readonly archive: Archive;
  /** The archive again, with the archives inside it opening too. */
  readonly inside: ReadableFileSystem;
}

interface Route {
  readonly fs: ReadableFileSystem;
  readonly path: string;
  readonly source?: string;
}

/**
 * Lets paths run on into archives: `lang.zip/fr/text.csv`. An archive stays a file to `stat` and
 * `read`, so nothing walks into one by accident, but it can be listed. It also tells readers,
 * through `stat`, which code pages were chosen for a file or for an archive's names.
 */
export class ArchiveFolders implements ReadableFileSystem {
  readonly #opened = new Map<string, { version: string; opening: Promise<Opened> }>();

  #chosenFor = codePageChooser([]);

  constructor(
    private readonly fs: ReadableFileSystem,
    rules: readonly EncodingRule[] = [],
  ) {
    this.setEncodings(rules);
  }

  setEncodings(rules: readonly EncodingRule[]): void {
    this.#chosenFor = codePageChooser(rules);
  }

  get links() {
    return this.fs.links;
  }

  async list(folder: string): Promise<Entry[]> {
    const { fs, path, source } = await this.#route(folder, true);
    const entries = await fs.list(path);
    return source === undefined ? entries : entries.map((entry) => ({ ...entry, source }));
  }

  async stat(fullPath: string): Promise<Stat | undefined> {
    const { fs, path, source } = await this.#route(fullPath);
    const stat = await fs.stat(path);
    const codePages = this.#chosenFor(fullPath);
    if (!stat || (source === undefined && !codePages)) return stat;
    return { ...stat, ...(source !== undefined && { source }), ...(codePages && { codePages }) };
  }

  async read(fullPath: string): Promise<Bytes> {
    const { fs, path } = await this.#route(fullPath);
    return fs.read(path);
  }

  async readRange(fullPath: string, start: number, end: number): Promise<Bytes> {
    const { fs, path } = await this.#route(fullPath);
    return fs.readRange(path, start, end);
  }

  /** The entries that were refused, and the code pages that were guessed, in the archives opened so far. */
  async problems(): Promise<Problem[]> {
    const all = await Promise.allSettled([...this.#opened.values()].map(({ opening }) => opening));
    return all.flatMap((one) => (one.status === 'fulfilled' ? one.value.archive.problems : []));
  }

  async #route(path: string, entersLast = false): Promise<Route> {
    const segments = segmentsOf(path);
    for (const [depth, name] of segments.entries()) {
      if (!containerFormatOf(name) || (depth === segments.length - 1 && !entersLast)) continue;
      const source = joinPath(...segments.slice(0, depth + 1));
      const opened = await this.#open(source);
      if (opened)
        return { fs: opened.inside, path: joinPath(...segments.slice(depth + 1)), source };
    }
    return { fs: this.fs, path };
  }

  async #open(path: string): Promise<Opened | undefined> {
    const stat = await this.fs.stat(path);
    if (stat?.kind !== 'file') return undefined;
    const chosen = this.#chosenFor(path);
    const version = [stat.size, stat.modified, chosen].join();
    const known = this.#opened.get(path);
    if (known?.version === version) return known.opening;
    const opening = Archive.open(this.fs, path, path, chosen).then((archive) => ({
      archive,
      inside: new ArchiveFolders(
        archive,
        chosen?.toReversed().map((encoding) => ({ encoding })),
      ),
    }));
    this.#opened.set(path, { version, opening });
    return opening;
  }
}
