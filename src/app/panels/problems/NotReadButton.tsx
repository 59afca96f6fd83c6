import { count } from '../../../core/base/wording';
import type { PassedOver } from '../../../core/project/graph/passed-over';
import { Button } from '../../ui/Button';
import { Dialog, showDialog } from '../../ui/Dialog';

const MOST_NAMED = 3;

/** Names the commonest kinds of file that the check passed over, and opens the whole list. */
export function NotReadButton({ kinds }: { kinds: readonly PassedOver[] }) {
  if (kinds.length === 0) return null;
  const named = kinds.slice(0, MOST_NAMED).map(({ kind }) => kind);
  const more = kinds.length > MOST_NAMED ? ` and ${kinds.length - MOST_NAMED} more` : '';
  return (
    <Button variant="quiet" onPress={() => void showNotRead(kinds)}>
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
