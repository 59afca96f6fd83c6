import { compareText } from '../../../core/base/collections';
import { count } from '../../../core/base/wording';
import type { Root } from '../../../core/context/roots';
import { SETTINGS_FILE } from '../../../core/context/settings';
import { declareRoots } from '../../../core/project/declare-roots';
import { canDeclare } from '../../../core/project/overview/root-lines';
import { edit } from '../../session/edit';
import { useReport } from '../../session/problems';
import { useProject } from '../../session/store';
import { Button } from '../../ui/Button';
import { Dialog, showDialog } from '../../ui/Dialog';
import { Loaded } from '../../ui/Loaded';
import { notify } from '../../ui/notices';
import { WholePath } from '../../ui/PathEnd';
import './problems.css';

const TONES = { assumed: 'warning', inferred: 'info', declared: 'ok' };
const KINDS = {
  prefix: 'A work drive',
  mission: 'A mission',
  headers: 'Headers only',
  web: 'Web root',
};

export function showRoots(): Promise<unknown> {
  return showDialog((close) => <RootsDialog close={close} />);
}

/** Writes the prefix file or the setting, as an edit that can be undone. */
export function declareRoot(root: Root): Promise<boolean> {
  const what = root.kind === 'web' ? `web root of ${root.manifest ?? ''}` : `prefix ${root.value}`;
  return edit(`Declare the ${what}`, (project) => declareRoots(project, [root]));
}

/** Like `declareRoot`, for several in one step, and says what it wrote. */
export async function keepRoots(roots: readonly Root[]): Promise<void> {
  const written = roots.some(({ kind }) => kind === 'web')
    ? `the web root to ${SETTINGS_FILE}`
    : count(roots.length, '$PBOPREFIX$ file');
  if (
    await edit(`Declare ${count(roots.length, 'root')}`, (project) => declareRoots(project, roots))
  )
    notify(`Added ${written}. Save to keep that.`);
}

function RootsDialog({ close }: { close: () => void }) {
  return (
    <Dialog title="Roots" size="wide" onClose={close}>
      <p className="muted">
        A root is a folder that game paths or URLs run from. It is declared by a file or by you,
        inferred from the project’s own paths, or assumed. Declare adds a $PBOPREFIX$ file, or a
        setting for a web root, to your unsaved changes.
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
            <th>Stands for</th>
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
  const { kind, value, standing, evidence, manifest } = root;
  return (
    <tbody aria-label={folder}>
      <tr>
        <th scope="row">
          <WholePath>{folder}</WholePath>
        </th>
        <td>
          {value && (
            <code>
              <WholePath>{value}</WholePath>
            </code>
          )}{' '}
          {(kind !== 'prefix' || !value) && (
            <span className="badge">
              {kind === 'web' && value ? 'Start of its URLs' : KINDS[kind]}
            </span>
          )}
        </td>
        <td>
          <span className={`badge ${TONES[standing]}`}>{standing}</span>
        </td>
        <td rowSpan={2} className="action">
          {canDeclare(root) && (
            <Button
              aria-label={`Declare ${manifest ?? value}`}
              onPress={() => void declareRoot(root)}
            >
              Declare
            </Button>
          )}
        </td>
      </tr>
      <tr>
        <td colSpan={3} className="muted">
          {manifest === undefined ? evidence : `${manifest}: ${evidence}`}
        </td>
      </tr>
    </tbody>
  );
}
