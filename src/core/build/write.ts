// Carries out a plan: converts, packs and signs what has changed, and keeps the rest.
import pLimit from 'p-limit';
import { version } from '../../../package.json';
import type { Bytes } from '../base/bytes';
import { LIMITS } from '../base/limits';
import { asWarning, hasErrors, type Problem, ProblemError, toProblem } from '../base/problem';
import { formatSize } from '../base/wording';
import { type Work, yieldToEvents } from '../base/work';
import type { Project } from '../context/project';
import { inParallel } from '../files/in-parallel';
import { nameFault } from '../files/names';
import type { OutputFolder } from '../files/output-folder';
import { foldName } from '../files/path';
import { TRAILER_BYTES, writeDirectory } from '../formats/pbo';
import { authorityFault, type PrivateKey, writePublicKey } from '../formats/signing/keys';
import { type CreateSha1, sha1Of, toHex } from '../formats/signing/sha1';
import { writeSignature } from '../formats/signing/signature';
import { encodeText } from '../formats/text/encoding';
import { conversionOf } from '../textures/convert/plan';
import type { TexturePool } from '../textures/jobs';
import type { AddonPlan } from './addon';
import { type PackedFile, stampOf } from './contents';
import { blocksOf, PboStream } from './pbo-stream';
import type { BuildPlan } from './plan';

export interface WriteOptions extends Work {
  readonly key?: PrivateKey;
  readonly pool: TexturePool;
  /** Writes nothing. An image then counts with the size of its source. */
  readonly dryRun?: boolean;
}

interface BuiltAddon extends Pick<AddonPlan, 'folder' | 'prefix' | 'pbo' | 'leftOut'> {
  readonly bytes: number;
  readonly signature?: string;
  /** The earlier build's files were current, and stay. */
  readonly unchanged: boolean;
}

interface Written {
  readonly addons: readonly BuiltAddon[];
  /** Paths in the mod's folder. */
  readonly files: readonly string[];
  /** What went wrong with the sources on the way. */
  readonly problems: readonly Problem[];
}

/** One PBO is hashed while the others wait for the disk. */
const AT_ONCE = 3;

/** Stands for all that decides a file's bytes, this program included. */
export function fingerprintOf(createSha1: CreateSha1, facts: unknown): string {
  return toHex(
    createSha1()
      .update(encodeText(JSON.stringify([version, facts])))
      .digest(),
  );
}

export function outputsOf(plan: BuildPlan, key?: PrivateKey): string[] {
  return [
    ...plan.addons.flatMap(({ pbo }) => (key ? [pbo, signatureOf(pbo, key)] : pbo)),
    ...(key ? [publicKeyOf(key)] : []),
    ...extrasOf(plan, key).map(({ to }) => to),
  ];
}

/** The settings may include a copy of the key that the build writes itself. */
function extrasOf({ extras }: BuildPlan, key?: PrivateKey) {
  return extras.filter(({ to }) => !key || foldName(to) !== foldName(publicKeyOf(key)));
}

/** The key's name goes into the names of files. */
export function keyFaults({ authority }: PrivateKey): Problem[] {
  const unusable = nameFault(authority);
  const fault = unusable ?? authorityFault(authority);
  if (fault === undefined) return [];
  const message = `The key is called "${authority}", which ${unusable ? 'no file can be' : 'may fail on a Linux server'}. ${fault}`;
  return [{ code: 'bad-key', severity: unusable ? 'error' : 'warning', file: '', message }];
}

const signatureOf = (pbo: string, { authority }: PrivateKey) => `${pbo}.${authority}.bisign`;
const publicKeyOf = ({ authority }: PrivateKey) => `keys/${authority}.bikey`;

/** Writes into `out`, and leaves it to the caller to commit. Progress is in bytes of the sources. */
export async function writeBuild(
  project: Project,
  plan: BuildPlan,
  out: OutputFolder,
  options: WriteOptions,
): Promise<Written> {
  const { key, dryRun, signal, onProgress } = options;
  const createSha1 = await sha1Of(project);
  const publicKey = key && writePublicKey(key);
  const signer = publicKey && [toHex(publicKey), plan.version, plan.game];
  const total = sizeOfPlan(plan);
  let done = 0;
  const advance = (bytes: number) => onProgress?.(Math.min(total, (done += bytes)), total);
  async function* watched(blocks: AsyncIterable<Bytes>, weight = 1) {
    for await (const block of blocks) {
      await yieldToEvents(signal);
      advance(weight * block.length);
      yield block;
    }
  }

  const problems: Problem[] = [];
  const buildAddon = async (addon: AddonPlan): Promise<BuiltAddon> => {
    const { folder, prefix, pbo, properties, leftOut } = addon;
    const named = { folder, prefix, pbo, leftOut, signature: key && signatureOf(pbo, key) };
    const stamps = addon.files.map((file) => [
      file.name,
      file.bytes ? toHex(createSha1().update(file.bytes).digest()) : stampOf(file),
      file.fallback && stampOf(file.fallback),
    ]);
    const fingerprint = fingerprintOf(createSha1, [pbo, [...properties], stamps, signer]);
    const kept = (await out.keep(fingerprint))?.find(({ path }) => path === pbo);
    if (kept || dryRun) {
      advance(sizeOf(addon.files));
      const planned =
        writeDirectory(properties, addon.files).length + sizeOf(addon.files) + TRAILER_BYTES;
      return { ...named, bytes: kept?.size ?? planned, unchanged: kept !== undefined };
    }
    const files = await withConversions(project, addon, problems, options);
    const stream = new PboStream(project.fs, properties, files, { createSha1, scheme: plan });
    const weight = sizeOf(addon.files) / Math.max(1, sizeOf(files));
    const { size } = await out.write(pbo, fingerprint, watched(stream, weight));
    if (key)
      await out.write(
        signatureOf(pbo, key),
        fingerprint,
        writeSignature(key, plan.version, stream.hashes),
      );
    return { ...named, bytes: size, unchanged: false };
  };

  const built = new Map<AddonPlan, BuiltAddon>();
  const limit = pLimit(AT_ONCE);
  await inParallel(plan.addons, (addon) =>
    limit(async () => {
      signal?.throwIfAborted();
      built.set(addon, await buildAddon(addon));
    }),
  );
  const copy = async (path: string, facts: unknown, content: Bytes | AsyncIterable<Bytes>) => {
    const fingerprint = fingerprintOf(createSha1, [path, facts]);
    if (!(await out.keep(fingerprint)) && !dryRun) await out.write(path, fingerprint, content);
  };
  if (key && publicKey) await copy(publicKeyOf(key), toHex(publicKey), publicKey);
  await inParallel(extrasOf(plan, key), (extra) =>
    copy(extra.to, stampOf(extra), watched(blocksOf(project.fs, [extra]))),
  );
  signal?.throwIfAborted();
  return {
    addons: plan.addons.flatMap((addon) => built.get(addon) ?? []),
    files: outputsOf(plan, key),
    problems,
  };
}

/** Of the sources, which is close to that of the build. */
export function sizeOfPlan({ addons, extras }: BuildPlan): number {
  return sizeOf([...addons.flatMap(({ files }) => files), ...extras]);
}

export function sizeOf(files: readonly { readonly size: number }[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** A PBO starts with the sizes of all its files, so its new textures are held until it is written. */
async function withConversions(
  { fs }: Project,
  { folder, files }: AddonPlan,
  problems: Problem[],
  { pool, signal }: WriteOptions,
): Promise<PackedFile[]> {
  const ready = files.filter(({ isConverted }) => !isConverted);
  let held = 0;
  await inParallel(
    files.filter(({ isConverted }) => isConverted),
    async (file) => {
      const { path, fallback } = file;
      const made = await pool
        .withWorker(
          async (worker) =>
            worker.convert({
              ...conversionOf(path),
              files: new Map([[path, await fs.read(path)]]),
            }),
          signal,
        )
        .catch((error: unknown) => ({ bytes: undefined, problems: [toProblem(error, path)] }));
      const outcome = ` ${fallback?.path ?? path} is packed as it is.`;
      problems.push(
        ...made.problems.map((each) =>
          hasErrors([each]) ? { ...asWarning(each), message: each.message + outcome } : each,
        ),
      );
      if (made.bytes) ready.push({ ...file, bytes: made.bytes, size: made.bytes.length });
      else if (fallback) ready.push(fallback);
      if ((held += made.bytes?.length ?? 0) <= LIMITS.heldResultBytes) return;
      const message = `This addon's images make more than ${formatSize(LIMITS.heldResultBytes)} of textures, which is the limit for converting during a build. Convert them first.`;
      throw new ProblemError('too-large', message, { file: folder });
    },
  );
  return ready;
}
