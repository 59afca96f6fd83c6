import { useMemo, useState } from 'react';
import { count } from '../../../../core/base/wording';
import type { Write } from '../../../../core/files/changes';
import { describeFolder, folderOf, nameOf } from '../../../../core/files/path';
import { findPacks } from '../../../../core/packs/pack';
import { resolvePack } from '../../../../core/packs/resolve/resolve-pack';
import { filesOf, type ResolvedPack } from '../../../../core/packs/resolve/resolved';
import type { Addition } from '../../../../core/project/add-files';
import { isPackable } from '../../../../core/project/file-kinds';
import type { DroppedItem } from '../../../../platform/browser/drop';
import { Thumbnail } from '../../../parts/preview/Thumbnail';
import { allFiles } from '../../../parts/questions';
import { useGraphQuery } from '../../../session/graph';
import { readDrop } from '../../../session/import-drop';
import { useProjectQuery } from '../../../session/queries';
import { session } from '../../../session/store';
import { Checkbox } from '../../../ui/Checkbox';
import { showDialog } from '../../../ui/Dialog';
import { Loaded, Loading } from '../../../ui/Loaded';
import { FormDialog } from '../../../ui/prompts';
import { Segmented } from '../../../ui/Segmented';
import { TextField } from '../../../ui/TextField';
import { addFiles, type FileChoices, previewAddition } from '../actions/add-files';
import { FileChooser } from './FileChooser';
import { IdPreview, type IdRow } from './IdPreview';
import '../packs.css';

const ID_SOURCES = [
  { id: 'path', label: 'Path' },
  { id: 'name', label: 'Name' },
] as const;
const PACK_USES = [
  { id: 'nest', label: 'Nest' },
  { id: 'include', label: 'Include' },
] as const;

interface Start {
  /** Those that start ticked. */
  readonly files?: readonly string[];
  /** The group that they go into, under their names alone. */
  readonly idPrefix?: string;
  readonly copies?: readonly Write[];
}

/** The one way to add files to a pack, whether by menu, by drag or by drop. */
export async function showAddFiles(path: string, start: Start): Promise<void> {
  const { project } = session();
  const resolved = await resolvePack(project, path);
  const all = new Set([...(await allFiles()), ...(start.files ?? [])]);
  const offered = [...all].filter((file) => isPackable(file) && file !== path).sort();
  const packs = await findPacks(project, offered);
  await showDialog<boolean>((close) => (
    <AddFilesDialog {...{ resolved, offered, packs, start, close }} />
  ));
}

/** Dropped files from outside the project are copied beside the pack, in the same edit. */
export async function dropOnPack(items: readonly DroppedItem[], path: string): Promise<void> {
  const drop = await readDrop(items, folderOf(path), { useInPlace: true });
  if (!drop) return;
  const dropped = [...drop.present, ...drop.writes.map((write) => write.path)];
  const files = dropped.filter((file) => isPackable(file) && file !== path);
  await showAddFiles(path, { files, copies: drop.writes });
}

interface Props {
  readonly resolved: ResolvedPack;
  readonly offered: readonly string[];
  readonly packs: readonly string[];
  readonly start: Start;
  readonly close: () => void;
}

function AddFilesDialog({ resolved, offered, packs, start, close }: Props) {
  const { path, dialect } = resolved.root;
  const { idPrefix = '', copies = [] } = start;
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set(start.files));
  const [choices, setChoices] = useState<FileChoices>({
    idPrefix,
    ids: idPrefix ? 'name' : 'path',
    packs: 'nest',
  });
  const choose = (change: FileChoices) => setChoices({ ...choices, ...change });
  const files = useMemo(() => [...ticked].sort(), [ticked]);
  const present = usePresentFiles(resolved);
  const query = useProjectQuery(
    ['addition', path, files, choices],
    (project, signal) => previewAddition(project, resolved, files, { ...choices, copies, signal }),
    { gcTime: 0, keepPrevious: true },
  );
  const rows = useMemo(
    () => (query.data ? previewRows(resolved, query.data) : []),
    [resolved, query.data],
  );
  const canOverride =
    choices.overrides !== undefined ||
    query.data?.assets.some(({ clash = '' }) => isInherited(resolved, clash));
  return (
    <FormDialog
      title={`Add files to ${nameOf(path)}`}
      action="Add"
      size="wide"
      isComplete={files.length > 0}
      submit={() => addFiles(path, files, { ...choices, copies })}
      close={close}
    >
      <div className="card add-files">
        <FileChooser files={offered} {...{ present, ticked }} onChange={setTicked} />
        <div className="fill">
          {!dialect.rules.listsFiles && (
            <div className="toolbar">
              <TextField
                className="grow"
                label="Id prefix"
                hideLabel
                placeholder="Id prefix, such as ui."
                autoFocus={Boolean(start.files?.length)}
                value={choices.idPrefix ?? ''}
                onInput={(text) => choose({ idPrefix: text })}
              />
              <span className="muted">Ids from</span>
              <Segmented
                label="Ids from"
                options={ID_SOURCES}
                value={choices.ids}
                onChange={(ids) => choose({ ids })}
              />
            </div>
          )}
          <Loaded query={query}>
            {() =>
              rows.length === 0 ? (
                query.isPlaceholderData ? (
                  <Loading />
                ) : (
                  <p className="empty">Tick files or folders, and their ids show here.</p>
                )
              ) : (
                <IdPreview rows={rows} from={({ id }) => <Thumbnail path={id} />} />
              )
            }
          </Loaded>
        </div>
      </div>
      <div className="row add-files-summary">
        <p className="grow muted" role="status">
          {query.data && !query.isPlaceholderData && summaryOf(query.data, files.length)}
          {copies.length > 0 &&
            ` Copies ${count(copies.length, 'file')} to ${describeFolder(folderOf(path))}.`}
        </p>
        {canOverride && (
          <Checkbox
            label="Override inherited ids"
            isSelected={choices.overrides ?? false}
            onChange={(overrides) => choose({ overrides })}
          />
        )}
        {dialect.editLinks && packs.some((pack) => ticked.has(pack)) && (
          <>
            <span className="muted">Packs</span>
            <Segmented
              label="Packs"
              options={PACK_USES}
              value={choices.packs}
              onChange={(use) => choose({ packs: use })}
            />
          </>
        )}
      </div>
    </FormDialog>
  );
}

/** The files that the pack names and, once the project has been checked, those that they name. */
function usePresentFiles({ root, packs, assets }: ResolvedPack): ReadonlySet<string> {
  const { data } = useGraphQuery(['packed-files', root.path], (graph) =>
    graph.packedFiles(root.path),
  );
  return useMemo(
    () =>
      new Set([
        ...packs.map(({ path }) => path),
        ...[...assets.values()].flatMap(filesOf),
        ...(data?.keys() ?? []),
      ]),
    [packs, assets, data],
  );
}

function isInherited(resolved: ResolvedPack, id: string): boolean {
  const asset = resolved.assets.get(id);
  return asset !== undefined && asset.pack !== resolved.root && !asset.pack.dialect.rules.flatIds;
}

/** What is left out comes first, then what clashes. */
function previewRows(resolved: ResolvedPack, { assets, includes, problems }: Addition): IdRow[] {
  const rows = assets.map(({ id, file, brings, clash }): IdRow => {
    const row = { id: file, name: id };
    if (clash !== undefined) return { ...row, note: `"${clash}" would clash`, severity: 'warning' };
    const overridden = resolved.assets.get(id)?.pack.path;
    if (overridden) return { ...row, note: `overrides ${nameOf(overridden)}`, severity: 'info' };
    return {
      ...row,
      note: nameOf(file) + (brings.length > 0 ? `, with ${count(brings.length, 'file')}` : ''),
    };
  });
  return [
    ...problems.map(({ file, message }): IdRow => ({
      id: file,
      name: nameOf(file),
      note: message,
      severity: 'error',
    })),
    ...includes.map(({ file }) => ({ id: file, name: nameOf(file), note: 'included' })),
    ...rows.filter(({ severity }) => severity),
    ...rows.filter(({ severity }) => !severity),
  ];
}

function summaryOf({ assets, includes }: Addition, files: number): string {
  const clashes = assets.filter(({ clash }) => clash !== undefined).length;
  const entries = count(assets.length + includes.length, 'entry', 'entries');
  return files === 0
    ? ''
    : `${entries} for ${count(files, 'file')}.${clashes > 0 ? ` ${count(clashes, 'id')} changed, so as not to clash.` : ''}`;
}
