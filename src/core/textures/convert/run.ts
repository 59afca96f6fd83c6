import pLimit from 'p-limit';
import type { Bytes } from '../../base/bytes';
import { hasErrors, type Problem, toProblem } from '../../base/problem';
import type { Work } from '../../base/work';
import type { Write } from '../../files/changes';
import type { TexturePool } from '../jobs';
import type { ConversionInput } from './make-file';
import type { Conversion } from './plan';
import { sourcesOf } from './recipe';

export interface Batch extends Work {
  readonly pool: TexturePool;
  readonly resize?: boolean;
  readonly read: (path: string) => Promise<Bytes>;
  /** Gets each file as soon as it is made, so that finished files do not pile up in memory. */
  readonly save: (write: Write) => Promise<readonly Problem[]>;
}

export interface BatchResult {
  /** In the order given, without those that failed. */
  readonly converted: readonly Conversion[];
  readonly problems: readonly Problem[];
}

/** Files being read or saved, beyond those that the workers have, so that no worker waits. */
const AHEAD = 2;

/** A file that fails is a problem, and the rest go on. Files saved before a cancel stay. */
export async function runConversions(
  conversions: readonly Conversion[],
  batch: Batch,
): Promise<BatchResult> {
  const { pool, signal, onProgress } = batch;
  let done = 0;
  onProgress?.(done, conversions.length);
  const outcomes = await pLimit(pool.size + AHEAD).map(conversions, async (conversion) => {
    try {
      return await convert(conversion, batch);
    } catch (error) {
      // A cancellation waits for the saves under way, and is thrown below.
      return signal?.aborted ? [] : [toProblem(error, conversion.from)];
    } finally {
      if (!signal?.aborted) onProgress?.(++done, conversions.length);
    }
  });
  signal?.throwIfAborted();

  // A damaged source may feed several files, and is reported once.
  const problems = new Map(outcomes.flat().map((one) => [`${one.file}\n${one.message}`, one]));
  return {
    converted: conversions.filter((_, index) => !hasErrors(outcomes[index] ?? [])),
    problems: [...problems.values()],
  };
}

async function convert(
  conversion: Conversion,
  { pool, resize, read, save, signal }: Batch,
): Promise<Problem[]> {
  signal?.throwIfAborted();
  const input = { ...(await withSources(conversion, read)), resize };
  const { bytes, problems } = await pool.withWorker((worker) => worker.convert(input), signal);
  return [
    ...problems,
    ...(await save({ kind: 'write', path: conversion.to, bytes, renews: true })),
  ];
}

export async function withSources(
  conversion: Conversion,
  read: Batch['read'],
): Promise<ConversionInput> {
  const files = new Map<string, Bytes>();
  for (const path of sourcesOf(conversion.recipe)) files.set(path, await read(path));
  return { ...conversion, files };
}
