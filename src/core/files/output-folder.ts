// A folder that a command fills again and again, and that may hold other people's files too.
import * as z from 'zod/mini';
import { type Bytes, concatBytes } from '../base/bytes';
import { compareText, groupBy } from '../base/collections';
import { type Problem, ProblemError } from '../base/problem';
import { decodeText, encodeText } from '../formats/text/encoding';
import { type FileSystem, listOrNothing, type ReadableFileSystem } from './file-system';
import { folderOf, foldersAbove, foldName, joinPath, resolvePath } from './path';

const VERSION = 1;
const JOURNAL = 'journal.json';

const innerPath = z.string().check(z.refine((path) => path && resolvePath('', path) === path));
const recordSchema = z.object({
  files: z.array(z.object({ path: innerPath, size: z.number(), fingerprint: z.string() })),
  /** Those that were made for the files, the deepest first. */
  folders: z.array(innerPath),
  note: z.optional(z.unknown()),
});
/** What a commit is about to do. The files aside are named by their place in these lists. */
const journalSchema = z.object({
  removed: z.array(innerPath),
  placed: z.array(innerPath),
  folders: z.array(innerPath),
});

export type Output = z.infer<typeof recordSchema>['files'][number];

export interface OutputOptions {
  /** Names the record, `.packwright-COMMAND.json`, so that two commands can share a folder. */
  readonly command: string;
  /** Lets an output replace a file that no earlier run wrote. */
  readonly overwrite?: boolean;
}

/**
 * One run's outputs. Each is kept from the last run or written aside, and the folder changes only
 * at `commit`. Call `close` whatever happens. Problems name paths from the folder.
 */
export class OutputFolder {
  readonly #outputs = new Map<string, Output>();
  readonly #placed: string[] = [];
  readonly #own: ReadonlySet<string>;
  readonly #byFingerprint: ReadonlyMap<string, readonly Output[]>;

  private constructor(
    private readonly fs: FileSystem,
    private readonly options: OutputOptions,
    private readonly earlier: z.infer<typeof recordSchema> & { readonly written: number },
    private readonly aside: string,
  ) {
    this.#own = new Set(earlier.files.map(({ path }) => foldName(path)));
    this.#byFingerprint = groupBy(earlier.files, ({ fingerprint }) => fingerprint);
  }

  /** First undoes what a killed run left half done, unless it is only to look. */
  static async open(fs: FileSystem, options: OutputOptions & { readonly dryRun?: boolean }) {
    const start = `.packwright-${options.command}-`;
    const self = (await fs.presence?.identify()) ?? 'run';
    for (const { name, kind } of options.dryRun ? [] : await listOrNothing(fs, '')) {
      if (kind !== 'folder' || !name.startsWith(start) || !name.endsWith('.tmp')) continue;
      const writer = name.slice(start.length, -'.tmp'.length);
      if (writer !== self && (await fs.presence?.isAlive(writer)))
        throw new ProblemError('busy', `Another ${options.command} is writing to this folder.`);
      await clearAway(fs, name);
    }
    const record = recordName(options);
    const stored = await readStored(fs, record, recordSchema);
    const written = (await fs.stat(record))?.modified ?? 0;
    const earlier = { files: [], folders: [], ...stored, written };
    return new OutputFolder(fs, options, earlier, `${start}${self}.tmp`);
  }

  /** What the last run gave to `commit`. It comes from a file, so check its shape. */
  get note(): unknown {
    return this.earlier.note;
  }

  get earlierFiles(): string[] {
    return this.earlier.files.map(({ path }) => path);
  }

  /** Whether every output of the last run is as that run left it. */
  async isAsLeft(): Promise<boolean> {
    for (const output of this.earlier.files) if (!(await this.#isIntact(output))) return false;
    return true;
  }

  /**
   * Keeps and returns the files that the last run wrote under this fingerprint, if all are as it
   * left them. A fingerprint stands for everything that decides the files' names and bytes.
   */
  async keep(fingerprint: string): Promise<readonly Output[] | undefined> {
    const outputs = this.#byFingerprint.get(fingerprint);
    for (const output of outputs ?? []) if (!(await this.#isIntact(output))) return undefined;
    for (const output of outputs ?? []) this.#outputs.set(output.path, output);
    return outputs;
  }

  /** Why `path` cannot be written. `write` asks too, so this is for asking before long work. */
  async objectionTo(path: string): Promise<Problem | undefined> {
    const kind = (await this.fs.stat(path))?.kind;
    const mayReplace = this.options.overwrite || this.#own.has(foldName(path));
    return kind === 'folder' || (kind && !mayReplace) ? this.#inTheWay(path) : undefined;
  }

  /** Several may be under way at once. */
  async write(
    path: string,
    fingerprint: string,
    content: Bytes | AsyncIterable<Bytes>,
  ): Promise<Output> {
    const objection = await this.objectionTo(path);
    if (objection) throw ProblemError.from(objection);
    if (this.#outputs.has(path))
      throw new ProblemError('same-output', 'Two outputs have this name.', { file: path });
    const output = { path, size: 0, fingerprint };
    this.#outputs.set(path, output);
    const place = this.#placeAside(path);
    await writeContent(this.fs, place, content);
    output.size = (await this.fs.stat(place))?.size ?? 0;
    return output;
  }

  /**
   * Puts all that was written in place and removes the outputs that this run no longer has, or
   * throws and leaves it to `close` to undo. Warns of old outputs that someone has changed since.
   * The next run can read the `note`, which is any JSON.
   */
  async commit(note?: unknown): Promise<Problem[]> {
    const { fs, earlier, aside } = this;
    const stale = earlier.files.filter(({ path }) => !this.#outputs.has(path));
    const hasSameNote = JSON.stringify(note) === JSON.stringify(earlier.note);
    if (stale.length === 0 && this.#placed.length === 0 && hasSameNote) return [];

    const removed: string[] = [];
    const problems: Problem[] = [];
    const current = new Set([...this.#outputs.keys()].map(foldName));
    for (const output of stale) {
      const { path } = output;
      if ((await fs.stat(path))?.kind !== 'file') continue;
      if (current.has(foldName(path)) || (await this.#isIntact(output))) removed.push(path);
      else {
        const message = `An earlier ${this.options.command} wrote this, and it is no longer made. It has been changed since, so it stays.`;
        problems.push({ code: 'changed-on-disk', severity: 'warning', file: path, message });
      }
    }
    const exact = new Set([...earlier.files.map(({ path }) => path), recordName(this.options)]);
    for (const path of [...this.#placed, recordName(this.options)]) {
      const mayReplace = this.options.overwrite || exact.has(path);
      if (mayReplace && (await fs.stat(path))?.kind === 'file') removed.push(path);
    }

    const needed = new Set([...this.#outputs.keys()].flatMap(foldersAbove));
    const folders: string[] = [];
    for (const folder of needed) if (folder && !(await fs.stat(folder))) folders.push(folder);
    const record = {
      files: [...this.#outputs.values()].sort((a, b) => compareText(a.path, b.path)),
      folders: deepestFirst([...earlier.folders.filter((each) => needed.has(each)), ...folders]),
      note,
    };
    // The record is written last, so an output with a later time has been changed.
    await fs.write(this.#placeAside(recordName(this.options)), toStored(record));
    const journal = { removed, placed: this.#placed, folders: deepestFirst(folders) };
    await fs.write(joinPath(aside, JOURNAL), toStored(journal));
    await fs.flush?.();

    for (const [at, path] of removed.entries()) {
      // Where letter case is ignored, two of these may be one file.
      if (await fs.stat(path)) await fs.move(path, `${aside}/old-${at}`);
    }
    for (const [at, path] of this.#placed.entries()) {
      if (await fs.stat(path)) throw ProblemError.from(this.#inTheWay(path));
      await fs.move(`${aside}/new-${at}`, path);
    }
    await fs.flush?.();
    await fs.remove(joinPath(aside, JOURNAL));
    await removeIfEmpty(
      fs,
      earlier.folders.filter((folder) => !needed.has(folder)),
    );
    return problems;
  }

  /** Removes what lies aside. Without a whole commit, the folder is again as it was. */
  async close(): Promise<void> {
    // What cannot be cleared away now is found by the next run.
    if (this.#placed.length > 0) await clearAway(this.fs, this.aside).catch(() => undefined);
  }

  #placeAside(path: string): string {
    return `${this.aside}/new-${this.#placed.push(path) - 1}`;
  }

  async #isIntact({ path, size }: Output): Promise<boolean> {
    const stat = await this.fs.stat(path);
    return stat?.kind === 'file' && stat.size === size && stat.modified <= this.earlier.written;
  }

  #inTheWay(file: string): Problem {
    const message = `"${file}" is in the output folder already, and no earlier ${this.options.command} wrote it.`;
    return { code: 'exists', severity: 'error', file, message };
  }
}

export function recordName({ command }: OutputOptions): string {
  return `.packwright-${command}.json`;
}

/** The files that a record lists, as paths of `fs`. */
export async function recordedFiles(fs: ReadableFileSystem, record: string): Promise<string[]> {
  const stored = await readStored(fs, record, recordSchema);
  return stored?.files.map(({ path }) => joinPath(folderOf(record), path)) ?? [];
}

/** Rolls back a commit that has not ended, and removes its folder. It may be cut short and run again. */
async function clearAway(fs: FileSystem, aside: string): Promise<void> {
  const journal = await readStored(fs, joinPath(aside, JOURNAL), journalSchema);
  if (journal) {
    for (const [at, path] of journal.placed.entries()) {
      const place = `${aside}/new-${at}`;
      if (!(await fs.stat(place)) && (await fs.stat(path))) await fs.move(path, place);
    }
    for (const [at, path] of journal.removed.entries()) {
      if (await fs.stat(`${aside}/old-${at}`)) await fs.move(`${aside}/old-${at}`, path);
    }
    await removeIfEmpty(fs, journal.folders);
    await fs.remove(joinPath(aside, JOURNAL));
  }
  for (const { name } of await listOrNothing(fs, aside)) await fs.remove(joinPath(aside, name));
  await removeIfEmpty(fs, [aside]);
}

async function removeIfEmpty(fs: FileSystem, folders: readonly string[]): Promise<void> {
  for (const folder of folders) {
    if ((await fs.stat(folder))?.kind === 'folder') await fs.remove(folder).catch(() => undefined);
  }
}

function deepestFirst(folders: readonly string[]): string[] {
  return [...new Set(folders)].sort().reverse();
}

async function writeContent(fs: FileSystem, path: string, content: Bytes | AsyncIterable<Bytes>) {
  if (content instanceof Uint8Array) return fs.write(path, content);
  if (fs.writeChunks) return fs.writeChunks(path, content);
  const chunks: Bytes[] = [];
  for await (const chunk of content) chunks.push(chunk);
  return fs.write(path, concatBytes(chunks));
}

function toStored(value: object): Bytes {
  return encodeText(`${JSON.stringify({ version: VERSION, ...value }, null, 2)}\n`);
}

/** A damaged file counts as none, so that the files which it listed are left alone. */
async function readStored<T>(fs: ReadableFileSystem, file: string, schema: z.ZodMiniType<T>) {
  if ((await fs.stat(file))?.kind !== 'file') return undefined;
  const { text } = decodeText(await fs.read(file));
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  const version = z.object({ version: z.number() }).safeParse(value).data?.version ?? 0;
  if (version > VERSION) {
    const message = 'A later Packwright wrote to this folder. Update, or choose another folder.';
    throw new ProblemError('unsupported', message, { file });
  }
  return schema.safeParse(value).data;
}
