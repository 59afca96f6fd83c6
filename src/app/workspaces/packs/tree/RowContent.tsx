import { ArrowRight, Folder, Hash, Package } from 'lucide-react';
import { nameOf } from '../../../../core/files/path';
import { printJson } from '../../../../core/formats/json/print';
import { filesOf, type ResolvedAsset } from '../../../../core/packs/resolve/resolved';
import { Thumbnail } from '../../../parts/preview/Thumbnail';
import { SeverityIcon } from '../../../ui/SeverityIcon';
import type { AssetRow, LinkRow, PackRow } from './row';

const SUMMARY_LENGTH = 120;

export function AssetIcon({ asset }: { asset: ResolvedAsset }) {
  if (asset.links[0]?.contents)
    return (
      <span className="thumbnail row-icon">
        <Folder />
      </span>
    );
  const file = filesOf(asset)[0] ?? asset.entry.files[0]?.text;
  if (file !== undefined && !asset.entry.nests) return <Thumbnail path={file} />;
  return <span className="thumbnail row-icon">{asset.entry.nests ? <Package /> : <Hash />}</span>;
}

/** An asset's files as written, or its value if it has none. */
export function summaryOf({ entry }: ResolvedAsset): string {
  return (entry.files.map(({ text }) => text).join(', ') || printJson(entry.value)).slice(
    0,
    SUMMARY_LENGTH,
  );
}

export function RowContent({ row }: { row: PackRow }) {
  const { problem } = row;
  const isOwnProblem = problem && !row.children?.some((child) => child.problem === problem);
  return (
    <>
      <Label row={row} />
      {problem && (
        <span className={`row row-problem ${problem.severity}`} title={problem.message}>
          <SeverityIcon severity={problem.severity} />
          {isOwnProblem && <span className="ellipsis">{problem.message}</span>}
        </span>
      )}
      {row.kind === 'asset' && <Origin row={row} />}
    </>
  );
}

function Label({ row }: { row: PackRow }) {
  switch (row.kind) {
    case 'section':
      return (
        <>
          <strong>{row.name}</strong>
          <span className="badge">{row.count.toLocaleString('en')}</span>
        </>
      );
    case 'group':
      return (
        <>
          <span className="thumbnail row-icon">
            <Folder />
          </span>
          <span className="ellipsis">{row.name}</span>
        </>
      );
    case 'asset':
      return (
        <>
          <AssetIcon asset={row.asset} />
          <span className={`row-name ellipsis ${row.isOwn && !row.isSkipped ? '' : 'muted'}`}>
            {row.name}
          </span>
          {!row.problem && row.asset.entry.value !== row.asset.id && (
            <span className="ellipsis muted row-detail">{summaryOf(row.asset)}</span>
          )}
        </>
      );
    default:
      return <LinkLabel row={row} />;
  }
}

function LinkLabel({ row }: { row: LinkRow }) {
  return (
    <>
      {row.asset ? (
        <AssetIcon asset={row.asset} />
      ) : row.kind === 'include' ? (
        <span className="thumbnail row-icon">
          <Package />
        </span>
      ) : (
        <Thumbnail path={row.file ?? row.name} />
      )}
      <span className="row-name ellipsis">{row.name}</span>
      {row.kind === 'owner' && (
        <span className="muted row-detail">needs {row.children?.length}</span>
      )}
      {row.to && (
        <>
          <ArrowRight className="muted" role="img" aria-label="is replaced by" />
          <span className="ellipsis">{row.to.text}</span>
        </>
      )}
    </>
  );
}

function Origin({ row: { asset, isOwn, isSkipped } }: { row: AssetRow }) {
  const [hidden] = asset.hides;
  if (isSkipped) return <span className="badge row-origin">skipped</span>;
  if (!isOwn) return <span className="badge row-origin">from {nameOf(asset.pack.path)}</span>;
  return (
    hidden && <span className="badge info row-origin">overrides {nameOf(hidden.pack.path)}</span>
  );
}
