import { type Problem, ProblemError } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import type { Write } from '../../../core/files/changes';
import { nameOf } from '../../../core/files/path';
import { aroundExisting, type Conversion } from '../../../core/textures/convert/plan';
import { sourcesOf } from '../../../core/textures/convert/recipe';
import { type BatchResult, runConversions } from '../../../core/textures/convert/run';
import { conversionPool } from '../../../platform/browser/texture-pool';
import { inBatch, UNDO_BYTES } from '../../session/save-now';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { Dialog, showDialog } from '../../ui/Dialog';
import { notifyProblem } from '../../ui/notices';
import { confirm } from '../../ui/prompts';

const MAX_NOTICES = 2;
const MAX_LISTED = 100;

/** Takes a file as soon as it is made. Refusing it as `too-large` ends the batch. */
type Keep = (writes: readonly Write[]) => Promise<void> | void;

/** Makes the textures in the project, asking before it replaces any. Gives what `makeTextures` does. */
export function convertImages(
  wanted: readonly Conversion[],
  { replace = false } = {},
): Promise<readonly Conversion[] | undefined> {
  return inBatch('texture', async (keep) => {
    const { index } = session().project;
    // The outputs are looked up afresh, since the index may lack a new file.
    index.forget(wanted.map(({ to }) => to));
    const findFile = (path: string) => index.findFile(path);
    const { conversions, kept } = await aroundExisting(wanted, findFile, replace);
    if (kept.length > 0 && !(await confirmReplacing(kept))) return undefined;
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
    odd.length > 0 && (await confirmResizing(odd))
      ? await run(toResize, keep, true)
      : { converted: [], problems: [] };
  if (!second) return undefined;

  const problems = [...first.problems, ...second.problems];
  await showProblems(
    problems.filter((problem) => problem.severity !== 'info' && !isOddSize(problem)),
  );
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

function confirmReplacing(existing: readonly Conversion[]): Promise<boolean> {
  return confirm({
    title: `Replace ${count(existing.length, 'texture')}?`,
    message: (
      <div className="stack">
        <p>
          Undo can bring them back if the old and new files together are under{' '}
          {formatSize(UNDO_BYTES)}.
        </p>
        <Listing
          rows={existing.map(({ to, recipe }) => [
            to,
            `From ${sourcesOf(recipe).map(nameOf).join(' and ')}.`,
          ])}
        />
      </div>
    ),
    action: 'Replace',
    danger: true,
  });
}

function confirmResizing(problems: readonly Problem[]): Promise<boolean> {
  return confirm({
    title: `Resize ${count(problems.length, 'texture')}?`,
    message: (
      <div className="stack">
        <p>A texture’s sides must be powers of two. The source images stay as they are.</p>
        <Listing
          rows={problems.map((one) => [one.file, `${one.target} becomes ${one.suggestion}.`])}
        />
      </div>
    ),
    action: 'Resize and convert',
  });
}

async function showProblems(problems: readonly Problem[]): Promise<void> {
  if (problems.length <= MAX_NOTICES) {
    problems.forEach(notifyProblem);
    return;
  }
  await showDialog((close) => (
    <Dialog title={`${count(problems.length, 'problem')} while converting`} onClose={close}>
      <Listing rows={problems.map(({ file, message }) => [file, message])} />
    </Dialog>
  ));
}

function Listing({ rows }: { rows: readonly (readonly [file: string, note: string])[] }) {
  return (
    <div className="stack">
      {rows.slice(0, MAX_LISTED).map(([file, note], at) => (
        <p key={at}>
          <strong>{file}</strong> <br />
          <span className="muted">{note}</span>
        </p>
      ))}
      {rows.length > MAX_LISTED && <p>And {count(rows.length - MAX_LISTED, 'other')}.</p>}
    </div>
  );
}
