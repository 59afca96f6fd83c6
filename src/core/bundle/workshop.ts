import { transfer } from 'comlink';
import pLimit from 'p-limit';
import type { Bytes } from '../base/bytes';
import { getOrCreate } from '../base/collections';
import { type Problem, ProblemError, toProblem } from '../base/problem';
import type { Work } from '../base/work';
import type { Project } from '../context/project';
import { chunksOf } from '../files/file-system';
import { foldName } from '../files/path';
import { digestOf } from './digest';
import { type BundlePool, isBeyondDecoding, isJpeg, type Sprite } from './jobs';

export interface BundleFile {
  /** From the bundle's folder. */
  readonly path: string;
  /** The project file to copy, or bytes made for the bundle. */
  readonly source: string | Bytes;
  readonly size: number;
  /** It stands for all that decides the path and the bytes. */
  readonly fingerprint: string;
  /** It belongs to a further resolution, which a player fetches in place of the first. */
  readonly isFurther?: boolean;
}

export interface MadeFile extends BundleFile {
  readonly source: Bytes;
}

export interface Tools extends Work {
  readonly pool: BundlePool;
  /** The bytes that an earlier bundle had under this fingerprint. They are not encoded again. */
  readonly earlier?: (fingerprint: string) => Promise<Bytes | undefined>;
  /** What earlier bundles learnt of their pictures. This one leaves in it what it has used. */
  readonly sprites?: Map<string, Sprite>;
}

interface PictureNames {
  readonly name: string;
  /** The file to blame if it cannot be made. */
  readonly source?: string;
  /** Its name if it turns out to stay a JPEG. */
  readonly jpegName?: string;
  readonly isFurther?: boolean;
}

type Worker = Parameters<Parameters<BundlePool['withWorker']>[0]>[0];

/** Raise it with any change to the bytes that a recipe gives. */
const RECIPES = 1;
const HASH_LENGTH = 8;
const READS_AT_ONCE = 16;

/** The hash goes before what loaders go by: `hero-1a2b3c4d@2x.webp.json`. */
function withHash(path: string, digest: string): string {
  return path.replace(/(?<=[^/])(?=(@[\d.]+x|\.)[^/]*$|$)/, `-${digest.slice(0, HASH_LENGTH)}`);
}

/** Where one bundle's files are measured, named and made, each once. */
export class Workshop {
  readonly files: BundleFile[] = [];
  readonly problems: Problem[] = [];
  /** How many pictures had to be encoded. */
  encoded = 0;
  readonly #names = new Set<string>();
  readonly #digests = new Map<string, Promise<string>>();
  readonly #known: ReadonlyMap<string, Sprite>;
  readonly #reading = pLimit(READS_AT_ONCE);
  readonly #progress = { done: 0, total: 0 };

  constructor(
    readonly project: Project,
    private readonly hashes: boolean,
    private readonly tools: Tools,
  ) {
    this.#known = new Map(tools.sprites);
    tools.sprites?.clear();
  }

  /** A copy that may be handed to a worker. A few at a time, however many are asked for. */
  read(path: string): Promise<Bytes> {
    return this.#reading(async () => new Uint8Array(await this.project.fs.read(path)));
  }

  /** Of a project file of any size. */
  digestOf(path: string): Promise<string> {
    return getOrCreate(this.#digests, path, () =>
      this.#reading(async () => {
        const parts = [];
        for await (const chunk of chunksOf(this.project.fs, path))
          parts.push(await digestOf(chunk));
        this.tools.signal?.throwIfAborted();
        return parts.length > 1 ? digestOf(parts) : parts.join();
      }),
    );
  }

  /** Undefined for a picture that must stay as it is, and for a damaged one, which is a problem. */
  measure(path: string, factor = 1, trims = true): Promise<Sprite | undefined> {
    const { sprites } = this.tools;
    return this.#reading(async () => {
      // A copy is handed over. Bytes that wait here for a worker outlive the quick collections.
      const bytes = new Uint8Array(await this.project.fs.read(path));
      if (isBeyondDecoding(bytes)) return undefined;
      const measure = () =>
        this.withWorker((worker) =>
          worker.measure(transfer({ path, bytes, factor }, [bytes.buffer]), trims),
        );
      if (!sprites) return measure();
      const key = `${await digestOf(bytes)} ${factor} ${trims}`;
      const sprite = this.#known.get(key) ?? (await measure());
      sprites.set(key, sprite);
      return sprite;
    }).catch((error: unknown) => {
      this.problems.push(toProblem(error, path));
      return undefined;
    });
  }

  /** Call it for each picture that is encoded anew. */
  warnOfProfile(file: string, { hasOtherProfile }: Sprite): void {
    const message =
      'The picture has a colour profile other than sRGB. The bundle does not keep that, so its colours may look different. Convert it to sRGB.';
    if (hasOtherProfile)
      this.problems.push({
        code: 'not-converted',
        severity: 'warning',
        file,
        message,
        cause: message,
      });
  }

  withWorker<T>(use: (worker: Worker) => Promise<T>): Promise<T> {
    return this.tools.pool.withWorker(use, this.tools.signal);
  }

  /** Takes a path. False if it is taken in any letter case. */
  claim(path: string): boolean {
    return this.#names.size < this.#names.add(foldName(path)).size;
  }

  /** The first path that is free among `name(stem)`, `name(stem_2)` and so on. */
  claimFree(stem: string, name: (stem: string) => string): string {
    for (let number = 1; ; number++) {
      const path = name(number === 1 ? stem : `${stem}_${number}`);
      if (this.claim(path)) return path;
    }
  }

  /** `path` as it is in the bundle, for content with this digest. */
  named(path: string, digest: string): string {
    return this.hashes ? withHash(path, digest) : path;
  }

  /** Adds a file that is made here, under `path` itself. */
  async add(path: string, bytes: Bytes, isFurther?: boolean): Promise<void> {
    const fingerprint = await digestOf([path, await digestOf(bytes)]);
    this.files.push({ path, source: bytes, size: bytes.length, fingerprint, isFurther });
  }

  async copy(source: string, path: string): Promise<void> {
    const fingerprint = await digestOf([path, await this.digestOf(source)]);
    const size = (await this.project.fs.stat(source))?.size ?? 0;
    this.files.push({ path, source, size, fingerprint });
  }

  /** Adds a picture, which is encoded only if no earlier bundle had the same `recipe`. */
  async addPicture(
    { name, source = name, jpegName = name, isFurther }: PictureNames,
    recipe: readonly unknown[],
    encode: (worker: Worker) => Promise<Bytes>,
  ): Promise<MadeFile> {
    this.#progress.total++;
    const fingerprint = await digestOf([RECIPES, name, jpegName, this.hashes, recipe]);
    let bytes = await this.tools.earlier?.(fingerprint);
    if (!bytes) {
      bytes = await this.withWorker(encode).catch((error: unknown) => {
        throw ProblemError.from(toProblem(error, source));
      });
      this.encoded++;
    }
    this.tools.onProgress?.(++this.#progress.done, this.#progress.total);
    const path = this.named(isJpeg(bytes) ? jpegName : name, await digestOf(bytes));
    const file = { path, source: bytes, size: bytes.length, fingerprint, isFurther };
    this.files.push(file);
    return file;
  }
}
