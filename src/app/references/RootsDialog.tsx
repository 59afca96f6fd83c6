import type { Root } from '../../core/context/roots';
import { describePassedOver } from '../../core/project/graph/passed-over';
import { declarePrefix } from '../../core/materials/game-paths/prefixes';
import { edit } from '../session/edit';
import { useReport } from '../session/problems';
import { useProject } from '../session/store';
import { Button } from '../ui/Button';
import { Dialog, showDialog } from '../ui/Dialog';
import { attempt } from '../ui/notices';
import './references.css';

const STANDINGS = { assumed: 'warning', inferred: 'info', declared: '' };
const WITHOUT_A_VALUE = { prefix: 'A work drive', mission: 'A mission', headers: 'Headers only' };

export function showRoots(): Promise<unknown> {
  return showDialog((close) => <RootsDialog close={close} />);
}

/** Writes the prefix file, as an edit that can be undone. */
export function declareRoot(root: Root): Promise<unknown> {
  return attempt(() =>
    edit(`Declare the prefix ${root.value}`, async (project) => [
      await declarePrefix(project, root),
    ]),
  );
}

function RootsDialog({ close }: { close: () => void }) {
  const { name } = useProject();
  const { roots = [], passedOver = [] } = useReport().data ?? {};
  return (
    <Dialog title="Roots" size="wide" onClose={close}>
      <p className="muted">
        A root is a folder that paths run from. Fixes rely only on those that are declared or
        inferred. Declaring one writes its $PBOPREFIX$ file.
      </p>
      <div className="card roots" role="group" aria-label="Roots" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>Folder</th>
              <th>Game path</th>
              <th>Standing</th>
              <th colSpan={2}>Evidence</th>
            </tr>
          </thead>
          <tbody>
            {roots.map((root) => (
              <tr key={`${root.kind} ${root.folder}`}>
                <td>{root.folder || name}</td>
                <td>{root.value ? <code>{root.value}</code> : WITHOUT_A_VALUE[root.kind]}</td>
                <td>
                  <span className={`badge ${STANDINGS[root.standing]}`}>{root.standing}</span>
                </td>
                <td className="muted">{root.evidence}</td>
                <td>
                  {root.standing === 'inferred' && (
                    <Button
                      aria-label={`Declare ${root.value}`}
                      onPress={() => void declareRoot(root)}
                    >
                      Declare
                    </Button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {passedOver.length > 0 && (
        <p className="muted">Not read for paths: {describePassedOver(passedOver)}.</p>
      )}
    </Dialog>
  );
}
