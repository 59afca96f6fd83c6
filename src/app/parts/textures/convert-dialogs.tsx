import type { Problem } from '../../../core/base/problem';
import { count, formatSize } from '../../../core/base/wording';
import { nameOf } from '../../../core/files/path';
import type { Conversion } from '../../../core/textures/convert/plan';
import { sourcesOf } from '../../../core/textures/convert/recipe';
import { UNDO_BYTES } from '../../session/save-now';
import { Dialog, showDialog } from '../../ui/Dialog';
import { notifyProblem } from '../../ui/notices';
import { confirm } from '../../ui/prompts';

const MAX_NOTICES = 2;
const MAX_LISTED = 100;

export function mayReplace(existing: readonly Conversion[]): Promise<boolean> {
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

export function mayResize(problems: readonly Problem[]): Promise<boolean> {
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

export async function tell(problems: readonly Problem[]): Promise<void> {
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
