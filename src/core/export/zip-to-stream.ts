import { deflateSync } from 'fflate';
import type { Bytes } from '../base/bytes';
import { ProblemError } from '../base/problem';
import type { Work } from '../base/work';
import { CHUNK_BYTES, chunksOf, type ReadableFileSystem } from '../files/file-system';
import { crc32 } from '../formats/crc32';
import type { ExportEntry } from './plan';
import { isNoise } from './zip/noise';
import { directoryRecord, endRecords, type EntryFacts, localHeader } from './zip/records';

const MAX_ITEMS = 16;
const MAX_BYTES = 16 * 1024 * 1024;

/** Each item's result in order, with the next few already under way. `costOf` is in bytes held. */
async function* readAhead<Item, Result>(
  items: readonly Item[],
  costOf: (item: Item) => number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<readonly [Item, Result]> {
  const started: Promise<readonly [Item, Result]>[] = [];
  let held = 0;
  async function* drain(until: () => boolean) {
    for (let oldest; !until() && (oldest = started.shift());) {
      const done = await oldest;
      held -= costOf(done[0]);
      yield done;
    }
  }
  for (const item of items) {
    const running = start(item).then((result) => [item, result] as const);
    // A failure is thrown in its turn, or not at all if an earlier one ends the loop.
    running.catch(() => undefined);
    started.push(running);
    held += costOf(item);
    yield* drain(() => started.length < MAX_ITEMS && held < MAX_BYTES);
  }
  yield* drain(() => false);
}

/** Up to this size, setting up the platform's Deflate takes longer than deflating in JavaScript. */
const SMALL_BYTES = 8 * 1024;

async function deflate(bytes: Bytes): Promise<Bytes[]> {
  // The smallest hash table, which is ample for so little and quick to clear.
  if (bytes.length <= SMALL_BYTES) return [deflateSync(bytes, { mem: 0 })];
  const deflater = new Deflater();
  return [...(await deflater.push(bytes)), ...(await deflater.end())];
}

/** The platform's own Deflate, which hands back after each input what it has made so far. */
class Deflater {
  readonly #writer: WritableStreamDefaultWriter<BufferSource>;
  readonly #made: Bytes[] = [];
  readonly #ended: Promise<void>;

  constructor() {
    const { readable, writable } = new CompressionStream('deflate-raw');
    this.#writer = writable.getWriter();
    this.#ended = this.#collect(readable.getReader());
  }

  async push(bytes: Bytes): Promise<Bytes[]> {
    await this.#writer.write(bytes);
    return this.#made.splice(0);
  }

  async end(): Promise<Bytes[]> {
    await Promise.all([this.#writer.close(), this.#ended]);
    return this.#made.splice(0);
  }

  async #collect(reader: ReadableStreamDefaultReader<Bytes>): Promise<void> {
    for (let next; !(next = await reader.read()).done;) this.#made.push(next.value);
  }
}

/** A write at a place in a file, in the form that a browser's file stream takes. */
export interface PlacedBytes {
  readonly type: 'write';
  readonly position: number;
  /** Valid until the write has ended, and then used again. */
  readonly data: Bytes;
}

const BLOCK_BYTES = 4 * 1024 * 1024;

/** Gathers small pieces into blocks, and fills one block while the other is written. */
class Output {
  /** How much has been appended. */
  position = 0;
  #block = new Uint8Array(BLOCK_BYTES);
  #spare = new Uint8Array(BLOCK_BYTES);
  #filled = 0;
  #writing: Promise<void> = Promise.resolve();

  constructor(private readonly write: (bytes: PlacedBytes) => Promise<void>) {}

  async append(pieces: readonly Bytes[]): Promise<void> {
    for (const piece of pieces) {
      for (let at = 0; at < piece.length;) {
        const part = piece.subarray(at, at + BLOCK_BYTES - this.#filled);
        this.#block.set(part, this.#filled);
        this.#filled += part.length;
        this.position += part.length;
        at += part.length;
        if (this.#filled === BLOCK_BYTES) await this.#sendBlock();
      }
    }
  }

  /** Replaces bytes that were appended earlier. */
  async correct(position: number, data: Bytes): Promise<void> {
    await this.flush();
    await this.write({ type: 'write', position, data });
  }

  async flush(): Promise<void> {
    await this.#sendBlock();
    await this.#writing;
  }

  async #sendBlock(): Promise<void> {
    await this.#writing;
    const data = this.#block.subarray(0, this.#filled);
    this.#writing = this.write({ type: 'write', position: this.position - data.length, data });
    // A failure surfaces where this is next awaited.
    this.#writing.catch(() => undefined);
    [this.#block, this.#spare, this.#filled] = [this.#spare, this.#block, 0];
  }
}

type Source = Pick<ReadableFileSystem, 'read' | 'readRange'>;

/** Files up to this size are compressed whole, several at once. Larger ones are streamed. */
const WHOLE_BYTES = 4 * CHUNK_BYTES;
const SAMPLE_BYTES = 64 * 1024;
const SAMPLES = 16;

/**
 * Writes a zip of any size in little memory, with progress in bytes. It closes the stream, or
 * aborts it after a failure.
 */
export async function zipToStream(
  fs: Source,
  entries: readonly ExportEntry[],
  stream: WritableStream<PlacedBytes>,
  { signal, onProgress }: Work = {},
): Promise<void> {
  const writer = stream.getWriter();
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const advance = (bytes: number) => {
    signal?.throwIfAborted();
    onProgress?.((done += bytes), total);
  };
  try {
    await writeZip(fs, entries, new Output((bytes) => writer.write(bytes)), advance);
    await writer.close();
  } catch (error) {
    await writer.abort(error).catch(() => undefined);
    throw error;
  }
}

async function writeZip(
  fs: Source,
  entries: readonly ExportEntry[],
  output: Output,
  advance: (bytes: number) => void,
): Promise<void> {
  const written: [EntryFacts, number][] = [];
  const prepared = readAhead(
    entries,
    ({ size }) => (size > WHOLE_BYTES ? 0 : size),
    async ({ source, ...entry }) => {
      if (typeof source !== 'string') return packWhole(entry, source);
      return entry.size > WHOLE_BYTES ? source : packWhole(entry, await fs.read(source));
    },
  );
  for await (const [entry, packed] of prepared) {
    const offset = output.position;
    if (typeof packed === 'string') {
      written.push([await streamEntry(fs, packed, entry, output, advance), offset]);
    } else {
      await output.append([localHeader(packed.facts), ...packed.pieces]);
      written.push([packed.facts, offset]);
      advance(entry.size);
    }
  }

  const start = output.position;
  for (const [facts, offset] of written) await output.append([directoryRecord(facts, offset)]);
  await output.append([endRecords(written.length, start, output.position)]);
  await output.flush();
}

async function packWhole({ name, compressed }: Omit<ExportEntry, 'source'>, bytes: Bytes) {
  const size = bytes.length;
  const stored = { name, deflated: false, crc: crc32(bytes), size, packedSize: size };
  if (size > 0 && !compressed && !isNoise(bytes)) {
    const pieces = await deflate(bytes);
    const packedSize = pieces.reduce((sum, piece) => sum + piece.length, 0);
    if (packedSize < size) return { facts: { ...stored, deflated: true, packedSize }, pieces };
  }
  return { facts: stored, pieces: [bytes] };
}

/**
 * Streams one large file. Its header is corrected afterwards, since some readers reject trailing
 * sizes.
 */
async function streamEntry(
  fs: Source,
  path: string,
  { name, size, compressed }: ExportEntry,
  output: Output,
  advance: (bytes: number) => void,
): Promise<EntryFacts> {
  const deflated = !compressed && !(await isAllNoise(fs, path, size));
  const deflater = deflated ? new Deflater() : undefined;
  const offset = output.position;
  await output.append([localHeader({ name, deflated, size, crc: 0, packedSize: 0 })]);

  const start = output.position;
  let [crc, read] = [0, 0];
  for await (const chunk of chunksOf(fs, path)) {
    const packing = deflater?.push(chunk);
    crc = crc32(chunk, crc);
    read += chunk.length;
    await output.append((await packing) ?? [chunk]);
    advance(chunk.length);
  }
  await output.append((await deflater?.end()) ?? []);
  if (read !== size) {
    throw new ProblemError('changed-on-disk', `"${path}" changed during the export.`, {
      file: path,
    });
  }

  const facts = { name, deflated, size, crc, packedSize: output.position - start };
  await output.correct(offset, localHeader(facts));
  return facts;
}

async function isAllNoise(fs: Source, path: string, size: number): Promise<boolean> {
  for (let sample = 0; sample < SAMPLES; sample++) {
    const start = Math.floor((sample * (size - SAMPLE_BYTES)) / (SAMPLES - 1));
    if (!isNoise(await fs.readRange(path, start, start + SAMPLE_BYTES))) return false;
  }
  return true;
}
