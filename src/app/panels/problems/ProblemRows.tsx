import { EyeOff, Wrench } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { placeOf, type Row } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { nameOf } from '../../../core/files/path';
import type { ProblemGroup } from '../../../core/project/problem-groups';
import { Button, IconButton } from '../../ui/Button';
import { type Command, runCommand } from '../../ui/command';
import { attempt } from '../../ui/notices';
import { PathEnd } from '../../ui/PathEnd';
import { SeverityIcon } from '../../ui/SeverityIcon';
import { Tree } from '../../ui/tree/Tree';
import {
  commandsFor,
  fixCommand,
  fixManyCommand,
  hasRootFix,
  ignoreCommand,
  openProblem,
  otherFixesCommand,
} from './fix-commands';

interface Node {
  /** Its place in the list, so that a fix leaves the next problem selected. */
  readonly id: string;
  readonly name: string;
  /** The worst of `rows`. */
  readonly problem: Row;
  readonly rows: readonly Row[];
  /** It shows no Fix button, since its parent row's fix covers it. */
  readonly sharesFix?: boolean;
  /** For a node with children. */
  readonly group?: { readonly key: string; readonly kind: 'cause' | 'code' | 'file' };
  readonly children?: readonly Node[];
}

/** With more problems than this, groups start closed, so that all of them are in view. */
const MAX_UNFOLDED = 8;

interface Props {
  readonly groups: readonly ProblemGroup[];
  readonly isByFile: boolean;
}

export function ProblemRows({ groups, isByFile }: Props) {
  const nodes = useMemo(
    () => groups.flatMap((group, at) => nodeOf(group, String(at), isByFile) ?? []),
    [groups, isByFile],
  );
  const [selection, setSelection] = useState<string[]>([]);
  const [toggled, setToggled] = useState<ReadonlyMap<string | undefined, boolean>>(new Map());
  const isFew = groups.length === 1 || groups.flatMap(({ rows }) => rows).length <= MAX_UNFOLDED;
  const isOpen = useCallback(
    ({ group }: Node) => toggled.get(group?.key) ?? (isFew && group?.kind !== 'cause'),
    [toggled, isFew],
  );
  const current = nodeAt(nodes, selection.at(-1));
  const selected = useMemo(
    () => (current && !selection.includes(current.id) ? [current.id] : selection),
    [current, selection],
  );
  return (
    <>
      <Tree
        label="Problems"
        nodes={nodes}
        rowHeight={28}
        selection={selected}
        isOpen={isOpen}
        onOpenChange={({ group }, opens) => setToggled(new Map(toggled).set(group?.key, opens))}
        onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
        onAction={({ problem }) => openProblem(problem)}
        commands={(chosen) => commandsFor(chosen.flatMap(({ rows }) => rows))}
        renderRow={(node) => (
          <ProblemRow
            node={node}
            onToggle={() => setToggled(new Map(toggled).set(node.group?.key, !isOpen(node)))}
          />
        )}
      />
      {current && (current.group?.kind ?? 'cause') === 'cause' && <ProblemInFull node={current} />}
    </>
  );
}

/** A group of one problem is just that problem, unless the group is its file. */
function nodeOf({ key, title, rows }: ProblemGroup, id: string, isByFile: boolean) {
  const leaf = (row: Row, leafId: string): Node => ({
    id: leafId,
    name: row.message,
    problem: row,
    rows: [row],
  });
  const [problem] = rows;
  if (!problem) return undefined;
  const node = { id, name: title, problem, rows };
  if (problem.members.length > 1) {
    const children = problem.members.map((each, at) => ({
      ...leaf({ ...each, members: [each] }, `${id}.${at}`),
      sharesFix: hasRootFix(each),
    }));
    return { ...node, group: { key, kind: 'cause' }, children } satisfies Node;
  }
  if (rows.length === 1 && !isByFile) return leaf(problem, id);
  const children = rows.map((row, at) => leaf(row, `${id}.${at}`));
  return { ...node, group: { key, kind: isByFile ? 'file' : 'code' }, children } satisfies Node;
}

/** The node with this id or, where a fix has shortened the list, the nearest that is left. */
function nodeAt(nodes: readonly Node[], id: string | undefined): Node | undefined {
  const [row, member] = id?.split('.').map(Number) ?? [];
  const node = row === undefined ? undefined : (nodes[row] ?? nodes.at(-1));
  return member === undefined ? node : (node?.children?.[member] ?? node?.children?.at(-1) ?? node);
}

/** The selected problem's whole message, with links to root fixes and alternative fixes. */
function ProblemInFull({ node: { name, problem, children } }: { node: Node }) {
  const [fix, other] = [fixCommand(problem), otherFixesCommand(problem)];
  const offers = hasRootFix(problem) ? [fix, other] : [other];
  return (
    <div className="problem-in-full row">
      <p className="grow" role="note">
        {!children && <span className="muted">{placeOf(problem)} </span>}
        {name}
      </p>
      {offers.map(
        (offer) =>
          offer && (
            <Button key={offer.label} variant="link" onPress={() => runCommand(offer)}>
              {offer.label.replace(/^Fix: /, '')}
            </Button>
          ),
      )}
    </div>
  );
}

function ProblemRow({ node, onToggle }: { node: Node; onToggle: () => void }) {
  const { name, problem, rows, sharesFix, group, children = [] } = node;
  const fix = sharesFix ? undefined : rows.length > 1 ? fixManyCommand(rows) : fixCommand(problem);
  const isFile = group?.kind === 'file';
  return (
    <>
      <div
        className={`row grow ${group ? 'problem-group' : ''}`}
        title={name}
        onClick={(event) => {
          // With one of these keys, a click adds to the selection.
          if (event.shiftKey || event.ctrlKey || event.metaKey || event.detail > 1) return;
          if (group) onToggle();
          else void attempt(() => openProblem(problem));
        }}
        onDoubleClick={(event) => group && event.stopPropagation()}
      >
        <SeverityIcon severity={problem.severity} />
        {isFile ? <PathEnd>{name}</PathEnd> : <span className="ellipsis">{name}</span>}
        {isFile && <span className="badge">{children.length}</span>}
        <span className="grow" />
        {!isFile && (
          <PathEnd className="problem-place muted" title={group ? undefined : problem.file}>
            {placesOf(node)}
          </PathEnd>
        )}
        <span className="problem-code">
          {!isFile && <span className="badge">{problem.code}</span>}
        </span>
      </div>
      <RowButtons fix={fix} ignore={ignoreCommand(rows)} />
    </>
  );
}

function placesOf({ problem, rows, group }: Node): string {
  if (!group) return nameOf(placeOf(problem));
  if (group.kind === 'cause') return count(problem.members.length, 'place');
  const files = new Set(rows.map(({ file }) => file)).size;
  return `in ${files === 1 ? nameOf(problem.file) : count(files, 'file')}`;
}

function RowButtons({ fix, ignore }: { fix: Command | undefined; ignore: Command | undefined }) {
  return (
    // A double click on the row opens the file, and two quick fixes should not.
    <div className="problem-buttons" onDoubleClick={(event) => event.stopPropagation()}>
      <span title={fix?.label}>
        {fix && (
          <Button
            variant="quiet"
            icon={Wrench}
            aria-label={fix.label}
            excludeFromTabOrder
            onPress={() => runCommand(fix)}
          >
            {fix.label.endsWith('…') ? 'Fix…' : 'Fix'}
          </Button>
        )}
      </span>
      {ignore && (
        <IconButton
          icon={EyeOff}
          label={ignore.label}
          excludeFromTabOrder
          onPress={() => runCommand(ignore)}
        />
      )}
    </div>
  );
}
