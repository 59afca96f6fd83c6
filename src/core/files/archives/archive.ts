/* eslint-disable @typescript-eslint/require-await -- async turns each throw into a rejection */
import type { Bytes } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { isCancellation, messageOf, type Problem, ProblemError } from '../../base/problem';
import {
  assertFitsInMemory,
  type Entry,
  notFound,
  type ReadableFileSystem,
  type Stat,
} from '../file-system';
import { foldersAbove, resolvePath, segmentsOf } from '../path';
import { PathTree } from '../path-tree';
import {
  type ArchiveContents,
  type ArchiveEntry,
  type ByteSource,
  damaged,
} from './archive-format';
import { ARCHIVE_ENDINGS, archiveFormatOf } from './registry';

/** A zip, tar, tar.gz or PBO as a read-only store. */
export class Archive implements ReadableFileSystem {
  /** One for each entry that was left out. */
  readonly problems: Problem[] = [];
  /** Where the archive says that its files belong, as a project path. */
  readonly prefix: string;
  readonly #tree = new PathTree<ByteSource>();

  /** Reads the directory of the archive at `path`. Messages call it `label`. */
  static async open(fs: ReadableFileSystem, path: string, label = path): Promise<Archive> {
    const stat = await fs.stat(path);
    if (stat?.kind !== 'file') throw notFound(label);
    const read = (start: number, end: number) => fs.readRange(path, start, end);
    try {
      const format = archiveFormatOf(label) ?? archiveFormatOf(path);
      if (!format) throw damaged(`its name ends in none of ${ARCHIVE_ENDINGS.join(', ')}`);
      return new Archive(label, stat.modified, await format.open({ size: stat.size, read }));
    } catch (error) {
      throw cannotRead(`"${label}"`, label, error);
    }
  }

  private constructor(
    private readonly label: string,
    private readonly modified: number,
    { entries, prefix = '' }: ArchiveContents,
  ) {
    this.prefix = resolvePath('', prefix.trim().replace(/^[\\/]+/, '')) ?? '';
    for (const entry of entries) {
      const refusal = this.#add(entry);
      if (refusal === undefined) continue;
      const message = `The entry "${entry.name}" is left out, because ${refusal}.`;
      this.problems.push({
        code: 'refused-entry',
        severity: 'warning',
        file: label,
        message,
        target: entry.name,
      });
    }
  }

  async list(folder: string): Promise<Entry[]> {
    const entries = this.#tree.list(folder);
    if (!entries) throw notFound(folder);
    return entries;
  }

  async stat(path: string): Promise<Stat | undefined> {
    const file = this.#tree.file(path);
    if (file) return { kind: 'file', size: file.size, modified: this.modified };
    return this.#tree.hasFolder(path) ? { kind: 'folder', size: 0, modified: 0 } : undefined;
  }

  read(path: string): Promise<Bytes> {
    return this.readRange(path, 0, Infinity);
  }

  async readRange(path: string, start: number, end: number): Promise<Bytes> {
    const file = this.#tree.file(path);
    if (!file) throw notFound(path);
    const to = Math.min(end, file.size);
    const from = Math.min(start, to);
    assertFitsInMemory(path, to - from);
    try {
      return await file.read(from, to);
    } catch (error) {
      throw cannotRead(`"${path}" in "${this.label}"`, this.label, error);
    }
  }

  /** Returns the reason if the entry is refused. Of two with one name, the later stands. */
  #add(entry: ArchiveEntry): string | undefined {
    const path = /^[a-z]:/i.test(entry.name) ? undefined : resolvePath('', entry.name);
    if (path === undefined) return 'it leads out of the archive';
    if (entry.kind === 'link') return 'it is a link';
    if (segmentsOf(path).length > LIMITS.depth) return `it is over ${LIMITS.depth} folders deep`;
    const file = entry.kind === 'file' && !/[\\/]$/.test(entry.name) ? entry : undefined;
    const collides =
      (file ? this.#tree.hasFolder(path) : this.#tree.file(path)) ||
      foldersAbove(path).some((folder) => this.#tree.file(folder));
    if (collides) return 'a file and a folder would share a name';
    if (file) this.#tree.setFile(path, file);
    else this.#tree.addFolder(path);
    return undefined;
  }
}

function cannotRead(subject: string, file: string, error: unknown): unknown {
  if (isCancellation(error)) return error;
  const code =
    error instanceof ProblemError && error.code !== 'syntax' ? error.code : 'bad-archive';
  return new ProblemError(code, `Cannot read ${subject}: ${messageOf(error)}`, { file });
}
