// Renames many assets at once, with a preview of their new ids.
import { ArrowRight } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { groupBy } from '../../../../core/base/collections';
import { count } from '../../../../core/base/wording';
import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { showDialog } from '../../../ui/Dialog';
import { PathEnd } from '../../../ui/PathEnd';
import { FormDialog } from '../../../ui/prompts';
import { TextField } from '../../../ui/TextField';
import { rename } from '../actions/assets';
import { assetRowId, prefixAround, regrouped, rowsAbove } from '../tree/asset-rows';
import { ownIdsIn, type PackRow } from '../tree/row';
import { showAssets, showResult } from '../view-state';
import { IdPreview, type IdRow } from './IdPreview';

interface Props {
  readonly resolved: ResolvedPack;
  readonly close: () => void;
}

export async function showBatchRename(
  resolved: ResolvedPack,
  ids: readonly string[],
): Promise<void> {
  await showDialog((close) => <BatchRename {...{ resolved, ids, close }} />);
}

export async function showGrouping(
  resolved: ResolvedPack,
  rows: readonly PackRow[],
): Promise<void> {
  await showDialog((close) => <Grouping {...{ resolved, rows, close }} />);
}

function BatchRename({ ids, ...dialog }: Props & { ids: readonly string[] }) {
  const [prefix, setPrefix] = useState('');
  const [find, setFind] = useState('');
  const [replacement, setReplacement] = useState('');
  const renamed = useMemo(
    () =>
      new Map(
        ids.map((id) => [id, prefix + (find === '' ? id : id.split(find).join(replacement))]),
      ),
    [ids, prefix, find, replacement],
  );
  return (
    <RenameDialog
      {...dialog}
      action="Rename"
      renamed={renamed}
      show={() => showAssets(dialog.resolved.root.path, [...renamed.values()])}
    >
      <TextField className="grow" label="Find" autoFocus value={find} onInput={setFind} />
      <TextField
        className="grow"
        label="Replace with"
        value={replacement}
        onInput={setReplacement}
      />
      <TextField className="grow" label="Prefix" value={prefix} onInput={setPrefix} />
    </RenameDialog>
  );
}

/** The new group lies in the innermost one that holds all of the rows. */
function Grouping({ rows, ...dialog }: Props & { rows: readonly PackRow[] }) {
  const [name, setName] = useState('');
  const members = useMemo(() => rows.filter((row) => ownIdsIn([row]).length > 0), [rows]);
  const outer = useMemo(() => {
    const prefixes = [...new Set(members.map(prefixAround))];
    const [first = ''] = prefixes;
    const starts = [...first.matchAll(/[./]/g)].map(({ index }) => first.slice(0, index + 1));
    return starts.findLast((start) => prefixes.every((each) => each.startsWith(start))) ?? '';
  }, [members]);
  const group = outer + name.replace(/[./]+$/, '');
  const renamed = useMemo(
    () =>
      name === ''
        ? new Map(ownIdsIn(members).map((id) => [id, id]))
        : regrouped(members, group + (outer.at(-1) ?? '.')),
    [members, name, group, outer],
  );
  return (
    <RenameDialog
      {...dialog}
      action="Group"
      renamed={renamed}
      show={() => showResult(dialog.resolved.root.path, [assetRowId(group)], rowsAbove(group))}
    >
      <TextField
        className="grow"
        label="Name of the group"
        autoFocus
        value={name}
        onInput={setName}
      />
    </RenameDialog>
  );
}

interface RenameProps extends Props {
  readonly action: string;
  /** From old ids to new ones, which may be the same. */
  readonly renamed: ReadonlyMap<string, string>;
  /** Shows the result. */
  readonly show: () => void;
  readonly children: ReactNode;
}

function RenameDialog({ resolved, action, renamed, show, close, children }: RenameProps) {
  const rows = useMemo(() => previewRows(resolved, renamed), [resolved, renamed]);
  const changed = rows.filter(({ id, name }) => id !== name);
  async function submit() {
    const done = await rename(
      resolved.root.path,
      new Map(changed.map(({ id, name }) => [id, name])),
    );
    if (done) show();
    return done;
  }
  return (
    <FormDialog
      {...{ action, submit, close }}
      title={`${action} ${count(renamed.size, 'asset')}`}
      size="wide"
      isComplete={changed.length > 0 && !rows.some(({ severity }) => severity)}
    >
      <div className="row">{children}</div>
      <div className="card fill rename-preview">
        <IdPreview
          rows={rows}
          from={({ id }) => (
            <>
              <PathEnd className="old-id muted">{id}</PathEnd>
              <ArrowRight className="muted" />
            </>
          )}
        />
      </div>
    </FormDialog>
  );
}

/** Those that cannot have their new id come first. */
function previewRows(
  { assets, namespaces }: ResolvedPack,
  renamed: ReadonlyMap<string, string>,
): IdRow[] {
  const uses = groupBy(renamed.values(), (id) => id);
  const rows = Array.from(renamed, ([id, name]): IdRow => {
    const isTaken = (assets.has(name) || namespaces.has(name)) && !renamed.has(name);
    if (name === '') return { id, name, note: 'An id cannot be empty.', severity: 'error' };
    if (isTaken || uses.get(name)?.length !== 1)
      return { id, name, note: 'Another asset has this id.', severity: 'error' };
    return { id, name, note: id === name ? 'as it is' : undefined };
  });
  return [...rows.filter(({ severity }) => severity), ...rows.filter(({ severity }) => !severity)];
}
