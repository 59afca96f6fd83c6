import { useMemo, useState } from 'react';
import { compareText } from '../../../core/base/collections';
import type { Problem } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import type { Write } from '../../../core/files/changes';
import { ABSENT } from '../../../core/files/content';
import { folderOf, nameOf } from '../../../core/files/path';
import type { Transition } from '../../../core/files/staging-area';
import type { Edit, RewritePlan } from '../../../core/project/moves/rewrite';
import { ChangeDiff } from '../../session/ChangeDiff';
import { edit } from '../../session/edit';
import { useProject } from '../../session/store';
import { Button } from '../../ui/Button';
import { Dialog, showDialog } from '../../ui/Dialog';
import { ErrorBoundary } from '../../ui/Loaded';
import { PathEnd } from '../../ui/PathEnd';
import { Tree } from '../../ui/tree/Tree';
import { Leftovers } from './Leftovers';
import './references.css';

interface Review {
  readonly title: string;
  /** The verb on the button. */
  readonly action: string;
  readonly summary: string;
  readonly writes: readonly Reviewed[];
  /** What the writes leave undone. */
  readonly problems: readonly Problem[];
}

/** With `names` where it only rewrites paths. */
type Reviewed = Write & Partial<Pick<Edit, 'names'>>;

/** Shows what a move or a new prefix does to other files, and stages it if the person agrees. */
export async function stageAfterReview(
  label: string,
  action: string,
  plan: RewritePlan,
): Promise<boolean> {
  const { writes, problems } = plan;
  const references = writes.reduce((sum, { names }) => sum + names.length, 0);
  const summary =
    writes.length === 0
      ? ''
      : `${count(references, 'path')} in ${count(writes.length, 'file')} will be rewritten. Nothing reaches the disk until you save.`;
  const agreed =
    writes.length + problems.length === 0 ||
    (await reviewWrites({ title: label, action, summary, writes, problems }));
  return agreed && edit(label, plan.changes);
}

/** Shows the diff of each write, and asks whether to go on. */
export async function reviewWrites(review: Review): Promise<boolean> {
  return (
    (await showDialog<boolean>((close) => <RewriteDialog {...review} close={close} />)) ?? false
  );
}

function RewriteDialog(props: Review & { close: (agreed?: boolean) => void }) {
  const { title, action, summary, writes, problems, close } = props;
  const nodes = useMemo(
    () =>
      writes
        .map((write) => ({ id: write.path, name: write.path, write }))
        .sort((a, b) => compareText(a.id, b.id)),
    [writes],
  );
  const [selected, setSelected] = useState(nodes[0]);
  return (
    <Dialog
      title={title}
      size="wide"
      onClose={close}
      actions={
        <Button variant="primary" autoFocus onPress={() => close(true)}>
          {problems.length > 0 ? `${action} anyway` : action}
        </Button>
      }
    >
      {problems.length > 0 && <Leftovers problems={problems} />}
      {summary && <p>{summary}</p>}
      {selected && (
        <div className="card rewrite-review">
          <div className="fill side">
            <Tree
              label="Files to rewrite"
              nodes={nodes}
              selection={[selected.id]}
              onSelect={(chosen) => setSelected(chosen.at(-1) ?? selected)}
              renderRow={({ write }) => (
                <>
                  <PathEnd>{nameOf(write.path)}</PathEnd>
                  <PathEnd className="grow muted">{nameOf(folderOf(write.path))}</PathEnd>
                  {write.names && <span className="badge">{write.names.length}</span>}
                </>
              )}
            />
          </div>
          <div className="fill">
            <p className="toolbar">
              <PathEnd>{selected.id}</PathEnd>
            </p>
            <ErrorBoundary key={selected.id}>
              <EditDiff write={selected.write} />
            </ErrorBoundary>
          </div>
        </div>
      )}
    </Dialog>
  );
}

function EditDiff({ write }: { write: Reviewed }) {
  const isModel = useProject().typeNameOf(write.path) === 'model';
  const transition = useMemo(
    (): Transition => ({
      path: write.path,
      before: write.madeFrom ? { kind: 'bytes', bytes: write.madeFrom } : ABSENT,
      after: { kind: 'bytes', bytes: write.bytes },
    }),
    [write],
  );
  if (!isModel || !write.names) return <ChangeDiff transition={transition} />;
  return (
    <div
      className="scroll stack padded mono name-changes"
      role="group"
      aria-label={`Changes to ${write.path}`}
      tabIndex={0}
    >
      {write.names.map(([before, after], at) => (
        <p key={at}>
          <del>{before}</del>
          <ins>{after}</ins>
        </p>
      ))}
    </div>
  );
}
