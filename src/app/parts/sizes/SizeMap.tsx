import { type ReactNode, useMemo } from 'react';
import { ToggleButton } from 'react-aria-components';
import { count, formatSize } from '../../../core/base/wording';
import { foldersAbove, isInside } from '../../../core/files/path';
import {
  type Category,
  type SizedFile,
  sizeTree,
  type Total,
  totalsByCategory,
} from '../../../core/project/overview/sizes';
import { Breadcrumbs } from '../../ui/Breadcrumbs';
import { Empty } from '../../ui/Empty';
import { Treemap } from './Treemap';
import './sizes.css';

/** What a size map is narrowed to. */
export interface SizeView {
  readonly folder: string;
  readonly only?: Category | 'unused';
}

interface Props {
  readonly rootName: string;
  readonly files: readonly SizedFile[];
  readonly unused?: ReadonlySet<string>;
  readonly view: SizeView;
  readonly onViewChange: (view: SizeView) => void;
  readonly onFile: (path: string) => void;
  /** For the cell that stands for a folder's small files, where the map is at that folder already. */
  readonly onRest?: (folder: string) => void;
  /** What stands after the breadcrumbs. */
  readonly action?: ReactNode;
}

const LABELS: Record<Category | 'unused', string> = {
  images: 'Images',
  models: 'Models',
  materials: 'Materials',
  sounds: 'Audio, video',
  fonts: 'Fonts',
  code: 'Code',
  data: 'Data',
  other: 'Other',
  unused: 'Unused',
};

export function isInView(
  { path, category }: SizedFile,
  { folder, only }: SizeView,
  unused?: ReadonlySet<string>,
): boolean {
  const isOfKind = only === 'unused' ? unused?.has(path) : only === undefined || only === category;
  return isOfKind === true && isInside(folder, path);
}

/** Where the bytes are: a treemap by folder, and totals by type that narrow it. */
export function SizeMap(props: Props) {
  const { rootName, files, unused, view, onViewChange, onFile, onRest, action } = props;
  const { folder, only } = view;
  const inFolder = useMemo(
    () => files.filter(({ path }) => isInside(folder, path)),
    [files, folder],
  );
  const tree = useMemo(() => {
    const shown = inFolder.filter((file) => isInView(file, { folder: '', only }, unused));
    return sizeTree(shown, folder, unused);
  }, [inFolder, folder, only, unused]);
  const totals = useMemo(() => totalsIn(inFolder, unused, only), [inFolder, unused, only]);
  const goTo = (to: string) => onViewChange({ folder: to, only });
  return (
    <div className="size-map fill">
      <div className="row">
        <Breadcrumbs label="Folder of the map" root={rootName} folder={folder} onChange={goTo} />
        <span className="grow muted">
          {(folder !== '' || only) && `${count(tree.files, 'file')}, ${formatSize(tree.size)}`}
        </span>
        {action}
      </div>
      <div className="size-legend" role="group" aria-label="Show only">
        {totals.map(([kind, { size }]) => (
          <ToggleButton
            key={kind}
            className="button quiet"
            isSelected={kind === only}
            onChange={(isOn) => onViewChange({ folder, only: isOn ? kind : undefined })}
          >
            <span className={kind === 'unused' ? 'hatched' : ''} data-category={kind} />
            {LABELS[kind]} <span className="muted">{formatSize(size)}</span>
          </ToggleButton>
        ))}
      </div>
      {tree.size > 0 ? (
        <Treemap
          tree={tree}
          onUp={() => goTo(folderAround(files, folder))}
          onAction={({ node, isRest }) => {
            if (isRest && node.path === folder) onRest?.(folder);
            else (isRest || node.children ? goTo : onFile)(node.path);
          }}
        />
      ) : (
        <Empty>Nothing here takes any space.</Empty>
      )}
    </div>
  );
}

/** `chosen` is listed even if there is none of it, so that it can be switched off. */
function totalsIn(
  files: readonly SizedFile[],
  unused: ReadonlySet<string> | undefined,
  chosen: SizeView['only'],
) {
  const totals = new Map<Category | 'unused', Pick<Total, 'size'>>(totalsByCategory(files));
  const size = files.reduce((sum, file) => sum + (unused?.has(file.path) ? file.size : 0), 0);
  if (size > 0) totals.set('unused', { size });
  if (chosen && !totals.has(chosen)) totals.set(chosen, { size: 0 });
  return [...totals];
}

/** The nearest folder above that holds more than this one does, as the map joins the others. */
function folderAround(files: readonly SizedFile[], folder: string): string {
  const others = files.filter(({ path }) => !isInside(folder, path));
  const holdsMore = (above: string) => others.some(({ path }) => isInside(above, path));
  return foldersAbove(folder).find(holdsMore) ?? '';
}
