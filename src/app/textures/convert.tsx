import type { Problem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { aroundExisting, type Conversion } from '../../core/textures/convert/plan';
import { type BatchResult, runConversions } from '../../core/textures/convert/run';
import { conversionPool } from '../../platform/browser/texture-pool';
import { saveNow, writableDisk } from '../session/save';
import { session } from '../session/store';
import { runTask } from '../session/tasks';
import { Dialog, showDialog } from '../ui/Dialog';
import { notify, notifyProblem } from '../ui/notices';
import { confirm } from '../ui/prompts';

const MOST_NOTICES = 2;
const MOST_LISTED = 100;

/**
 * Makes the files on workers, and saves each as it is ready. It asks before it replaces or resizes
 * anything, and tells the person what went wrong. Gives those made, or undefined if cancelled.
 */
export async function convertImages(
  wanted: readonly Conversion[],
  { replace = false } = {},
): Promise<readonly Conversion[] | undefined> {
  const isSaved = (await writableDisk()) !== undefined;
  const { index } = session().project;
  // The index may not have heard of a new file yet.
  index.forget(wanted.map(({ to }) => to));
  const { conversions, kept } = await aroundExisting(
    wanted,
    (path) => index.findFile(path),
    replace,
  );
  if (kept.length > 0 && !(await mayReplace(kept))) return undefined;

  const all = [...conversions, ...kept];
  const first = await run(all, false);
  if (!first) return undefined;
  const odd = first.problems.filter(({ code }) => code === 'not-power-of-two');
  const toResize = all.filter(
    (one) => !first.converted.includes(one) && odd.some(({ file }) => file === one.from),
  );
  const second = odd.length > 0 && (await mayResize(odd)) ? await run(toResize, true) : undefined;

  const converted = [...first.converted, ...(second?.converted ?? [])];
  const what = count(converted.length, 'texture');
  if (converted.length > 0)
    notify(isSaved ? `Wrote ${what}.` : `Added ${what} to the unsaved changes.`);
  await tell(
    [...first.problems, ...(second?.problems ?? [])].filter(
      (problem) => problem.severity !== 'info' && !odd.includes(problem),
    ),
  );
  return converted;
}

function run(
  conversions: readonly Conversion[],
  resize: boolean,
): Promise<BatchResult | undefined> {
  const { fs } = session().project;
  return runTask(`Converting ${count(conversions.length, 'texture')}`, (work) =>
    runConversions(conversions, {
      ...work,
      resize,
      pool: conversionPool,
      read: (path) => fs.read(path),
      async save(write) {
        // Closing the project cancels the work, and its files must not land in the next one.
        work.signal.throwIfAborted();
        await saveNow(`Make ${write.path}`, [write], { canUndo: false });
        return [];
      },
    }).finally(() => conversionPool.release()),
  );
}

function mayReplace(existing: readonly Conversion[]): Promise<boolean> {
  return confirm({
    title: `Replace ${count(existing.length, 'texture')}?`,
    message: <Listing rows={existing.map(({ to, from }) => [to, `Made again from ${from}.`])} />,
    action: 'Replace',
    danger: true,
  });
}

function mayResize(problems: readonly Problem[]): Promise<boolean> {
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

async function tell(problems: readonly Problem[]): Promise<void> {
  if (problems.length <= MOST_NOTICES) {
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
      {rows.slice(0, MOST_LISTED).map(([file, note], at) => (
        <p key={at}>
          <strong>{file}</strong> <span className="muted">{note}</span>
        </p>
      ))}
      {rows.length > MOST_LISTED && <p>And {count(rows.length - MOST_LISTED, 'other')}.</p>}
    </div>
  );
}
