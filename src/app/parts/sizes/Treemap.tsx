import {
  type KeyboardEvent,
  memo,
  type MouseEvent,
  useDeferredValue,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import { count, formatSize } from '../../../core/base/wording';
import type { SizeNode } from '../../../core/project/overview/sizes';
import { PathEnd } from '../../ui/PathEnd';
import { useSize } from '../../ui/size';
import { Thumbnail } from '../preview/Thumbnail';
import { type Cell, layOut } from './layout';

interface Props {
  readonly tree: SizeNode;
  /** A click, or Enter. */
  readonly onAction: (cell: Cell) => void;
  /** Backspace. */
  readonly onUp: () => void;
}

/** In a narrow cell, the end of a name would leave no room for its start. */
const LABEL = { width: 52, widthForEnd: 96, height: 20 };
const PICTURE = { least: 48, most: 192, step: 16, margin: 28 };
const STEPS: Partial<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** To the keyboard and to screen readers, it is a list of the folder's contents by size. */
export function Treemap({ tree, onAction, onUp }: Props) {
  const id = useId();
  const area = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(area);
  // Deferred, so that React draws a thousand cells in slices.
  const cells = useDeferredValue(useMemo(() => layOut(tree, width, height), [tree, width, height]));
  const [currentId, setCurrentId] = useState<string>();
  const [hoveredId, setHoveredId] = useState<string>();
  const [hasKeys, setHasKeys] = useState(false);
  const byId = useMemo(() => new Map(flatten(cells).map((cell) => [cell.id, cell])), [cells]);
  const at = Math.max(
    0,
    cells.findIndex((cell) => cell.id === currentId),
  );
  const described = byId.get(hoveredId ?? '') ?? (hasKeys ? cells[at] : undefined);
  const idAt = ({ target }: MouseEvent) =>
    target instanceof Element
      ? target.closest<HTMLElement>('[data-cell]')?.dataset.cell
      : undefined;

  function onKeyDown(event: KeyboardEvent) {
    const step = event.altKey ? undefined : STEPS[event.key];
    if (step) setCurrentId(cells[Math.max(0, Math.min(cells.length - 1, at + step))]?.id);
    else if (event.key === 'Enter' && cells[at]) onAction(cells[at]);
    else if (event.key === 'Backspace') {
      setCurrentId(tree.path);
      onUp();
    } else return;
    event.preventDefault();
    setHoveredId(undefined);
  }

  return (
    <>
      <div
        ref={area}
        className="treemap"
        role="listbox"
        aria-label="Sizes, the largest first"
        aria-activedescendant={cells[at] && `${id}-${at}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onFocus={() => setHasKeys(true)}
        onBlur={() => setHasKeys(false)}
        onMouseOver={(event) => setHoveredId(idAt(event))}
        onMouseLeave={() => setHoveredId(undefined)}
        onClick={(event) => {
          const cell = byId.get(idAt(event) ?? '');
          // The second click of a double click would land on a cell that has only just appeared.
          if (cell && event.detail < 2) onAction(cell);
        }}
      >
        {cells.map((cell, index) => (
          <CellView
            key={cell.id}
            cell={cell}
            optionId={`${id}-${index}`}
            isCurrent={index === at}
          />
        ))}
      </div>
      <p className="treemap-caption row muted">
        {described ? (
          <>
            <PathEnd>{described.isRest ? described.node.name : described.node.path}</PathEnd>
            <span>{factsOf(described.node, tree)}</span>
          </>
        ) : (
          'Choose a folder to look inside it, or a file to go to it.'
        )}
      </p>
    </>
  );
}

interface CellProps {
  readonly cell: Cell;
  /** Only the outermost cells are options. */
  readonly optionId?: string;
  readonly isCurrent?: boolean;
}

const CellView = memo(function Cell({ cell, optionId, isCurrent }: CellProps) {
  const { id, node, box, isRest, cells } = cell;
  const hasLabel = box.width >= LABEL.width && box.height >= LABEL.height;
  const room = Math.min(box.width - 8, box.height - PICTURE.margin, PICTURE.most);
  const hasPicture = node.category === 'images' && !node.children && !isRest;
  const [name, size] = [node.children ? `${node.name}/` : node.name, formatSize(node.size)];
  const option = optionId !== undefined && {
    id: optionId,
    role: 'option',
    'aria-selected': isCurrent,
    'aria-label': `${node.name}, ${size}${node.unused > 0 ? `, ${formatSize(node.unused)} unused` : ''}`,
  };
  return (
    <div
      className={`cell ${cells ? 'frame' : ''}`}
      data-cell={id}
      data-category={cells ? undefined : node.category}
      style={box}
      {...option}
    >
      {!cells && node.unused > 0 && (
        <span className="hatched" style={{ height: `${(100 * node.unused) / node.size}%` }} />
      )}
      {hasLabel && (
        <span className="cell-label">
          {isRest || box.width < LABEL.widthForEnd ? (
            <span className="ellipsis">{name}</span>
          ) : (
            <PathEnd>{name}</PathEnd>
          )}
          <span>{size}</span>
        </span>
      )}
      {hasPicture && room >= PICTURE.least && (
        <Thumbnail path={node.path} size={room - (room % PICTURE.step)} />
      )}
      {cells?.map((inner) => (
        <CellView key={inner.id} cell={inner} />
      ))}
    </div>
  );
});

function flatten(cells: readonly Cell[]): Cell[] {
  return cells.flatMap((cell) => [cell, ...flatten(cell.cells ?? [])]);
}

function factsOf({ size, files, unused }: SizeNode, whole: SizeNode): string {
  const share = (100 * size) / whole.size;
  return [
    formatSize(size),
    share < 1 ? 'under 1%' : `${share.toFixed(0)}%`,
    files > 1 && count(files, 'file'),
    unused > 0 && (unused === size ? 'unused' : `${formatSize(unused)} unused`),
  ]
    .filter(Boolean)
    .join(' · ');
}
