import { compareText } from '../../core/base/collections';
import type { Root } from '../../core/context/roots';
import { declarePrefix } from '../../core/materials/game-paths/prefixes';
import { edit } from '../session/edit';
import { useReport } from '../session/problems';
import { useProject } from '../session/store';
import { Button } from '../ui/Button';
import { Dialog, showDialog } from '../ui/Dialog';
import { Loaded } from '../ui/Loaded';
import './references.css';

const TONES = { assumed: 'warning', inferred: 'info', declared: 'ok' };
const KINDS = { prefix: 'A work drive', mission: 'A mission', headers: 'Headers only' };

export function showRoots(): Promise<unknown> {
  return showDialog((close) => <RootsDialog close={close} />);
}

/** Writes the prefix file, as an edit that can be undone. */
export function declareRoot(root: Root): Promise<boolean> {
  return edit(`Declare the prefix ${root.value}`, async (project) => [
    await declarePrefix(project, root),
  ]);
}

function RootsDialog({ close }: { close: () => void }) {
  return (
    <Dialog title="Roots" size="wide" onClose={close}>
      <p className="muted">
        A root is a folder that game paths run from. It is declared by a file or by you, inferred
        from the project’s own paths, or assumed from a folder’s name. Declare adds a $PBOPREFIX$
        file to your unsaved changes.
      </p>
      <Loaded query={useReport()}>{({ roots }) => <RootTable roots={roots} />}</Loaded>
    </Dialog>
  );
}

/** In the order of their folders, so that a row stays in its place when it is declared. */
function RootTable({ roots }: { roots: readonly Root[] }) {
  const { name } = useProject();
  return (
    <div className="card roots" role="group" aria-label="Roots" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Folder</th>
            <th>Game path</th>
            <th>Standing</th>
            <td />
          </tr>
        </thead>
        {roots
          .toSorted((a, b) => compareText(a.folder, b.folder))
          .map((root, at) => (
            <RootRows key={at} root={root} folder={root.folder || name} />
          ))}
      </table>
    </div>
  );
}

function RootRows({ root, folder }: { root: Root; folder: string }) {
  const { kind, value, standing, evidence } = root;
  return (
    <tbody aria-label={folder}>
      <tr>
        <th scope="row">{folder}</th>
        <td>
          {value && <code>{value}</code>}{' '}
          {(kind !== 'prefix' || !value) && <span className="badge">{KINDS[kind]}</span>}
        </td>
        <td>
          <span className={`badge ${TONES[standing]}`}>{standing}</span>
        </td>
        <td rowSpan={2} className="action">
          {standing === 'inferred' && (
            <Button aria-label={`Declare ${value}`} onPress={() => void declareRoot(root)}>
              Declare
            </Button>
          )}
        </td>
      </tr>
      <tr>
        <td colSpan={3} className="muted">
          {evidence}
        </td>
      </tr>
    </tbody>
  );
}
