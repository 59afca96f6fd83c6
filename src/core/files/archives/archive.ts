/* eslint-disable @typescript-eslint/require-await -- async turns each throw into a rejection */
import type { Bytes } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { isCancellation, messageOf, type Problem, ProblemError } from '../../base/problem';
import { type CodePage, TEXT_CODE_PAGES } from '../../formats/text/code-pages';
import { type CodePageUse, decodeNames } from '../../formats/text/names';
import {
  assertFitsInMemory,
  type Entry,
  notFound,
  type ReadableFileSystem,
  type Stat,
} from '../file-system';
import { foldersAbove, resolvePath, segmentsOf } from '../path';
import { PathTree } from '../path-tree';
import { guessedCodePage } from '../text-file';
import {
  type ArchiveContents,
  type ArchiveEntry,
  type ByteSource,
  damaged,
  pathOfEntry,
} from './archive-format';
import { ARCHIVE_ENDINGS, containerFormatOf } from './registry';

/** A zip, tar, tar.gz or PBO as a read-only store. */
export class Archive implements ReadableFileSystem {
  /** One for each entry that was left out, and one if the names' code page was guessed. */
  readonly problems: Problem[] = [];
  /** Where the archive says that its files belong, as a project path. */
  readonly prefix: string;
  /** Absent where all names are UTF-8. */
  readonly nameEncoding: CodePageUse | undefined;
  readonly #tree = new PathTree<ByteSource>();

  /** Reads the directory of the archive at `path`. Messages call it `label`. */
  static async open(
    fs: ReadableFileSystem,
    path: string,
    label = path,
    chosen?: readonly CodePage[],
  ): Promise<Archive> {
    const stat = await fs.stat(path);
    if (stat?.kind !== 'file') throw notFound(label);
    const read = (start: number, end: number) => fs.readRange(path, start, end);
    try {
      const format = containerFormatOf(label) ?? containerFormatOf(path);
      if (!format) throw damaged(`its name ends in none of ${ARCHIVE_ENDINGS.join(', ')}`);
      const contents = await format.open({ size: stat.size, read });
      const pages = chosen ?? stat.codePages;
      return new Archive(label, stat.modified, contents, format.codePages, pages);
    } catch (error) {
      throw cannotRead(`"${label}"`, label, error);
    }
  }

  private constructor(
    private readonly label: string,
    private readonly modified: number,
    { entries, prefix = '' }: ArchiveContents,
    candidates: readonly CodePage[] = TEXT_CODE_PAGES,
    chosen?: readonly CodePage[],
  ) {
    const raw = [...entries.map(({ name }) => name), prefix];
    const { names, encoding } = decodeNames(raw, candidates, chosen);
    this.prefix = resolvePath('', (names.at(-1) ?? '').trim().replace(/^[\\/]+/, '')) ?? '';
    this.nameEncoding = encoding;
    if (encoding && !encoding.isChosen)
      this.problems.push(guessedCodePage(label, 'Its names are', encoding.page, candidates));
    for (const [at, entry] of entries.entries()) {
      const name = names[at] ?? '';
      const refusal = this.#add(name, entry);
      if (refusal === undefined) continue;
      const message = `The entry "${name}" is left out, because ${refusal}.`;
      this.problems.push({
        code: 'refused-entry',
        severity: 'warning',
        file: label,
        message,
        target: name,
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
  #add(name: string, entry: ArchiveEntry): string | undefined {
    const path = pathOfEntry(name);
    if (path === undefined) return 'it leads out of the archive';
    if (entry.kind === 'link') return 'it is a link';
    if (segmentsOf(path).length > LIMITS.depth) return `it is over ${LIMITS.depth} folders deep`;
    const file = entry.kind === 'file' && !/[\\/]$/.test(name) ? entry : undefined;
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
