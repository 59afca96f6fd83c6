// A PBO a block at a time, hashed on its way out.
import { type Bytes, concatBytes } from '../base/bytes';
import { compareText } from '../base/collections';
import { ProblemError } from '../base/problem';
import { CHUNK_BYTES, type ReadableFileSystem } from '../files/file-system';
import { sortKeyOf, writeDirectory } from '../formats/pbo';
import type { CreateSha1 } from '../formats/signing/sha1';
import { type Scheme, SignedHashes } from '../formats/signing/signature';
import type { PackedFile, SourceFile } from './contents';

/** A stretch of one file. */
interface Piece<File> {
  readonly file: File;
  readonly start: number;
  readonly end: number;
}

const MAX_PIECES = 32;
const JOINED_BYTES = 128 * 1024;

export class PboStream implements AsyncIterable<Bytes> {
  /** What a signature signs, once the last block has been taken. */
  hashes: readonly Uint8Array[] = [];

  constructor(
    private readonly fs: ReadableFileSystem,
    private readonly properties: ReadonlyMap<string, string>,
    private readonly files: readonly PackedFile[],
    private readonly hashing: { readonly createSha1: CreateSha1; readonly scheme: Scheme },
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<Bytes> {
    const { createSha1, scheme } = this.hashing;
    const entries = this.files
      .map((file) => ({ file, key: sortKeyOf(file.name) }))
      .sort((a, b) => compareText(a.key, b.key))
      .map(({ file }) => file);
    const directory = writeDirectory(this.properties, entries);
    const [whole, signed] = [createSha1().update(directory), new SignedHashes(createSha1, scheme)];
    yield directory;
    for await (const block of blocksOf(this.fs, entries, ({ name }, data) =>
      signed.add(name, data),
    )) {
      whole.update(block);
      yield block;
    }
    const hash = whole.digest();
    this.hashes = signed.finish(hash, entries, this.properties.get('prefix'));
    yield Uint8Array.of(0, ...hash);
  }
}

/** The files' bytes in order. Small files share a block, and the next block is read meanwhile. */
export async function* blocksOf<File extends SourceFile & { readonly bytes?: Bytes }>(
  fs: ReadableFileSystem,
  files: readonly File[],
  see?: (file: File, data: Bytes) => void,
): AsyncGenerator<Bytes> {
  const batches = batchesOf(files);
  const readNext = () => {
    const pieces = batches.next().value ?? [];
    const reading = Promise.all(
      pieces.map(async (piece) => [piece.file, await read(fs, piece)] as const),
    );
    // A failure is thrown in its turn, or not at all if the reader has given up.
    reading.catch(() => undefined);
    return reading;
  };
  for (let next = readNext(), batch; (batch = await next).length > 0;) {
    next = readNext();
    for (const [file, data] of batch) see?.(file, data);
    const parts = batch.map(([, data]) => data);
    yield* joined(parts);
  }
}

/** Joins the small parts, which saves writes, and spares the large ones a copy. */
function* joined(parts: readonly Bytes[]): Generator<Bytes> {
  let small: Bytes[] = [];
  for (const part of parts) {
    if (part.length < JOINED_BYTES) {
      small.push(part);
      continue;
    }
    if (small.length > 0) yield concatBytes(small);
    small = [];
    yield part;
  }
  if (small.length > 0) yield concatBytes(small);
}

function* batchesOf<File extends SourceFile>(
  files: readonly File[],
): Generator<Piece<File>[], undefined> {
  let batch: Piece<File>[] = [];
  let bytes = 0;
  for (const file of files) {
    for (let start = 0; start < file.size; start += CHUNK_BYTES) {
      const end = Math.min(file.size, start + CHUNK_BYTES);
      if (bytes + end - start > CHUNK_BYTES || batch.length === MAX_PIECES) {
        yield batch;
        [batch, bytes] = [[], 0];
      }
      batch.push({ file, start, end });
      bytes += end - start;
    }
  }
  yield batch;
}

async function read(
  fs: ReadableFileSystem,
  { file, start, end }: Piece<SourceFile & { readonly bytes?: Bytes }>,
): Promise<Bytes> {
  const { path, size, bytes } = file;
  // One byte more shows a file that has grown since its size went into the directory.
  const data =
    bytes?.subarray(start, end) ?? (await fs.readRange(path, start, end === size ? end + 1 : end));
  if (data.length === end - start) return data;
  throw new ProblemError('changed-on-disk', `"${path}" changed during the build.`, { file: path });
}
