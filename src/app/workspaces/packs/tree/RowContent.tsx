import { ArrowRight, Folder, Hash, Package } from 'lucide-react';
import { count, formatSize } from '../../../../core/base/wording';
import { nameOf } from '../../../../core/files/path';
import { printJson } from '../../../../core/formats/json/print';
import { filesOf, type ResolvedAsset } from '../../../../core/packs/resolve/resolved';
import { Thumbnail } from '../../../parts/preview/Thumbnail';
import { useProject } from '../../../session/store';
import { PathEnd } from '../../../ui/PathEnd';
import { SeverityIcon } from '../../../ui/SeverityIcon';
import { usePreviewFile } from '../options/AssetPreview';
import { typeNameOf } from './arrange';
import { type Measures, problemOf } from './measures';
import type { AssetRow, LinkRow, PackRow } from './row';

const SUMMARY_LENGTH = 120;

export function AssetIcon({ asset, size }: { asset: ResolvedAsset; size?: number }) {
  const { file = asset.entry.files[0]?.text } = usePreviewFile(asset);
  const Icon = asset.links[0]?.contents
    ? Folder
    : asset.entry.nests
      ? Package
      : file === undefined && Hash;
  if (!Icon) return <Thumbnail path={file ?? ''} size={size} />;
  return (
    <span className="thumbnail row-icon" style={{ width: size, height: size }}>
      <Icon />
    </span>
  );
}

/** An asset's files as written, or its value if it has none. */
export function summaryOf({ entry }: ResolvedAsset): string {
  return (entry.files.map(({ text }) => text).join(', ') || printJson(entry.value)).slice(
    0,
    SUMMARY_LENGTH,
  );
}

export function RowContent({ row, measures }: { row: PackRow; measures?: Measures }) {
  const project = useProject();
  const { bytes, files = 0 } = measures?.get(row.id) ?? {};
  const problem = problemOf(row, measures);
  const isOwnProblem = row.problem && !row.children?.some((child) => child.problem === row.problem);
  const others = row.kind === 'asset' && !row.children ? files - filesOf(row.asset).length : 0;
  return (
    <>
      <span className="row column-name">
        <Label row={row} />
        {others > 0 && <span className="muted row-detail">with {count(others, 'file')}</span>}
        {isOwnProblem && (
          <span className={`ellipsis row-detail ${row.problem.severity}`}>
            {row.problem.message}
          </span>
        )}
        {row.kind === 'asset' && <Origin row={row} />}
      </span>
      <span className="column-type ellipsis muted">
        {row.kind === 'asset' && typeNameOf(project, row.asset)}
      </span>
      <span className="column-size muted">
        {bytes !== undefined && files > 0 && formatSize(bytes)}
      </span>
      <span className="column-problems row" title={problem?.message}>
        {problem && <SeverityIcon severity={problem.severity} />}
      </span>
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
          <PathEnd className="row-name">{row.name}</PathEnd>
          <span className="muted row-detail">{row.count.toLocaleString('en')}</span>
        </>
      );
    case 'asset':
      return (
        <>
          <AssetIcon asset={row.asset} />
          <PathEnd className={`row-name ${row.isOwn && !row.isSkipped ? '' : 'muted'}`}>
            {row.name}
          </PathEnd>
          {!row.problem && row.asset.entry.value !== row.asset.id && (
            <PathEnd className="muted row-detail">{summaryOf(row.asset)}</PathEnd>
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
      <PathEnd className="row-name">{row.name}</PathEnd>
      {row.kind === 'owner' && (
        <span className="muted row-detail">needs {row.children?.length}</span>
      )}
      {row.to && (
        <>
          <ArrowRight className="muted" role="img" aria-label="is replaced by" />
          <PathEnd>{row.to.text}</PathEnd>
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
