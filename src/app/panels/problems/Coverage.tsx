import { count } from '../../../core/base/wording';
import { SETTINGS_FILE } from '../../../core/context/settings';
import type { Counts } from '../../../core/project/graph/graph';
import type { PassedOver } from '../../../core/project/graph/passed-over';
import { openFile } from '../../session/navigation';
import { useReport } from '../../session/problems';
import { useProject } from '../../session/store';
import { Button } from '../../ui/Button';
import { Dialog, showDialog } from '../../ui/Dialog';
import { attempt } from '../../ui/notices';
import { showRoots } from './RootsDialog';

const MAX_NAMED = 3;

const UNCHECKED_HINT =
  'Unchecked paths lead outside the project, mostly to the game’s own files. Mount those to check them.';

/** What the check has covered, and what it has left out. */
export function Coverage() {
  const { data: report, isPending } = useReport();
  const rules = useProject().settings.ignore.length;
  return (
    <div className="problem-coverage row">
      <span className="grow ellipsis muted" title={report && UNCHECKED_HINT}>
        {isPending && 'The first check is still running, so there may be more to come.'}
        {report && describeCounts(report.counts)}
      </span>
      {report && <NotReadButton kinds={report.passedOver} />}
      {rules > 0 && (
        <Button
          variant="link"
          onPress={() => void attempt(() => openFile({ file: SETTINGS_FILE }))}
        >
          {count(rules, 'ignore rule')}
        </Button>
      )}
      {report?.hasRoots && (
        <Button variant="link" onPress={() => void showRoots()}>
          Roots
        </Button>
      )}
    </div>
  );
}

/** Names the commonest kinds of file that the check passed over, and opens the whole list. */
export function NotReadButton({ kinds }: { kinds: readonly PassedOver[] }) {
  if (kinds.length === 0) return null;
  const named = kinds.slice(0, MAX_NAMED).map(({ kind }) => kind);
  const more = kinds.length > MAX_NAMED ? ` and ${kinds.length - MAX_NAMED} more` : '';
  return (
    <Button variant="link" onPress={() => void showNotRead(kinds)}>
      {`Not read: ${named.join(', ')}${more}`}
    </Button>
  );
}

function showNotRead(kinds: readonly PassedOver[]): Promise<unknown> {
  return showDialog((close) => (
    <Dialog title="Not read for paths" onClose={close}>
      <p className="muted">A broken path in one of these files is not reported.</p>
      <ul className="not-read" aria-label="Kinds of file" tabIndex={0}>
        {kinds.map(({ kind, files }) => (
          <li key={kind} className="row">
            <span className="grow">{kind}</span>{' '}
            <span className="muted">{count(files, 'file')}</span>
          </li>
        ))}
      </ul>
    </Dialog>
  ));
}

export function describeCounts({ resolved, broken, unchecked }: Counts): string {
  return `${count(resolved, 'reference')} resolved, ${broken.toLocaleString('en')} broken, ${unchecked.toLocaleString('en')} unchecked`;
}
