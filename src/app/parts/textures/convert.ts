import { type Problem, ProblemError } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import type { Write } from '../../../core/files/changes';
import { aroundExisting, type Conversion } from '../../../core/textures/convert/plan';
import { type BatchResult, runConversions } from '../../../core/textures/convert/run';
import { conversionPool } from '../../../platform/browser/texture-pool';
import { inBatch } from '../../session/save-now';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { mayReplace, mayResize, tell } from './convert-dialogs';

/** Takes a file as soon as it is made. Refusing it as `too-large` ends the batch. */
type Keep = (writes: readonly Write[]) => Promise<void> | void;

/** Makes the textures in the project, asking before it replaces any. Gives what `makeTextures` does. */
export function convertImages(
  wanted: readonly Conversion[],
  { replace = false } = {},
): Promise<readonly Conversion[] | undefined> {
  return inBatch('texture', async (keep) => {
    const { index } = session().project;
    // The index may not have heard of a new file yet.
    index.forget(wanted.map(({ to }) => to));
    const findFile = (path: string) => index.findFile(path);
    const { conversions, kept } = await aroundExisting(wanted, findFile, replace);
    if (kept.length > 0 && !(await mayReplace(kept))) return undefined;
    return makeTextures([...conversions, ...kept], keep);
  });
}

/**
 * Converts on workers, asks before it resizes, and tells the person what went wrong. Gives those
 * made, or undefined if it was stopped.
 */
export async function makeTextures(
  conversions: readonly Conversion[],
  keep: Keep,
): Promise<readonly Conversion[] | undefined> {
  const first = await run(conversions, keep, false);
  if (!first) return undefined;
  const odd = first.problems.filter(isOddSize);
  const toResize = conversions.filter(
    (one) => !first.converted.includes(one) && odd.some(({ file }) => file === one.from),
  );
  const second =
    odd.length > 0 && (await mayResize(odd))
      ? await run(toResize, keep, true)
      : { converted: [], problems: [] };
  if (!second) return undefined;

  const problems = [...first.problems, ...second.problems];
  await tell(problems.filter((problem) => problem.severity !== 'info' && !isOddSize(problem)));
  return [...first.converted, ...second.converted];
}

const isOddSize = ({ code }: Problem) => code === 'not-power-of-two';

function run(
  conversions: readonly Conversion[],
  keep: Keep,
  resize: boolean,
): Promise<BatchResult | undefined> {
  const { fs } = session().project;
  const full = new AbortController();
  return runTask(`Converting ${count(conversions.length, 'texture')}`, ({ signal, onProgress }) =>
    runConversions(conversions, {
      signal: AbortSignal.any([signal, full.signal]),
      onProgress,
      resize,
      pool: conversionPool,
      read: (path) => fs.read(path),
      async save(write) {
        // Closing the project cancels the work, and nothing more may be written after that.
        signal.throwIfAborted();
        try {
          await keep([write]);
        } catch (error) {
          if (error instanceof ProblemError && error.code === 'too-large') full.abort(error);
          throw error;
        }
        return [];
      },
    }).finally(() => conversionPool.release()),
  );
}
