import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import { count } from '../../../core/base/wording';
import type { SizeNode } from '../../../core/project/overview/sizes';

interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Cell {
  /** Unique among the cells of a map. */
  readonly id: string;
  readonly node: SizeNode;
  /** Within its parent. */
  readonly box: Box;
  /** It stands for all that is too small to draw in the folder at `node.path`. */
  readonly isRest: boolean;
  /** For a folder with room to show what it holds. */
  readonly cells?: readonly Cell[];
}

const TITLE_HEIGHT = 19;
const INSET = 2;
const LEAST = { folderWidth: 80, folderHeight: 64, area: 150 };
const MAX_CELLS = 1000;

/** A squarified treemap of a folder, the largest cell first. The work is bounded by the room. */
export function layOut(folder: SizeNode, width: number, height: number): Cell[] {
  const leastArea = Math.max(LEAST.area, (width * height) / MAX_CELLS);
  const cellsIn = (parent: SizeNode, room: Box): Cell[] => {
    const nodes = withRest(parent, (parent.size * leastArea) / (room.width * room.height));
    const tiled = treemap<SizeNode>()
      .tile(treemapSquarify.ratio(1.3))
      .size([room.width, room.height])
      .round(true)(
      hierarchy(parent, (node) => (node === parent ? nodes : undefined)).sum((node) =>
        node === parent ? 0 : node.size,
      ),
    );
    return (tiled.children ?? []).map(({ data: node, x0, y0, x1, y1 }) => {
      const box = { left: room.left + x0, top: room.top + y0, width: x1 - x0, height: y1 - y0 };
      const isRest = node.path === parent.path;
      const isRoomy = box.width >= LEAST.folderWidth && box.height >= LEAST.folderHeight;
      const opens = node.children !== undefined && isRoomy;
      const cells = opens ? cellsIn(node, inside(box)) : undefined;
      return { id: isRest ? `${node.path}/` : node.path, node, box, isRest, cells };
    });
  };
  return width > 0 && height > 0 ? cellsIn(folder, { left: 0, top: 0, width, height }) : [];
}

function inside({ width, height }: Box): Box {
  return {
    left: INSET,
    top: TITLE_HEIGHT,
    width: width - 2 * INSET,
    height: height - TITLE_HEIGHT - INSET,
  };
}

/** A folder's children, with one node in place of all those under `leastSize`. */
function withRest({ path, children = [] }: SizeNode, leastSize: number): SizeNode[] {
  const filled = children.filter(({ size }) => size > 0);
  const small = filled.filter(({ size }) => size < leastSize);
  const [largest] = small;
  if (!largest || small.length === 1) return filled;
  const sumOf = (key: 'size' | 'files' | 'unused') =>
    small.reduce((sum, node) => sum + node[key], 0);
  const rest = {
    path,
    name: count(small.length, 'smaller item'),
    category: largest.category,
    size: sumOf('size'),
    files: sumOf('files'),
    unused: sumOf('unused'),
  };
  return [...filled.slice(0, -small.length), rest];
}
