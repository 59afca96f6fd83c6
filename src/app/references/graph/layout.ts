import { Graph, layout } from '@dagrejs/dagre';
import { type Edge, MarkerType, type Node, Position, type Viewport } from '@xyflow/react';
import type { Neighbour, Neighbourhood } from '../../../core/project/graph/neighbourhood';

export type NeighbourNode = Node<{ neighbour: Neighbour }, 'neighbour'>;

const SIZE = { width: 172, height: 44 };
/** Smaller than this, names cannot be read, so a large graph is panned instead. */
const READABLE_ZOOM = 0.76;
const MARGIN = 10;
/** Labels that say no more than the arrow does. */
const PLAIN_LABELS = ['file', 'path', 'texture', 'material'];

/** Users stand to the left of a file, and what it needs to the right. */
export function layOut({ nodes, arrows }: Neighbourhood): {
  nodes: NeighbourNode[];
  edges: Edge[];
} {
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 8, edgesep: 4, ranksep: 54 });
  for (const { id } of nodes) graph.setNode(id, { ...SIZE });
  for (const { from, to } of arrows) graph.setEdge(from, to, {});
  layout(graph as Parameters<typeof layout>[0]);
  return {
    nodes: nodes.map((neighbour) => {
      const { x, y } = graph.node(neighbour.id) as { x: number; y: number };
      return {
        ...SIZE,
        id: neighbour.id,
        type: 'neighbour',
        data: { neighbour },
        position: { x: x - SIZE.width / 2, y: y - SIZE.height / 2 },
        sourcePosition: Position.Right,
        targetPosition: Position.Left,
      };
    }),
    edges: arrows.map(({ from, to, label, isBroken }) => ({
      id: `${from}\n${to}`,
      source: from,
      target: to,
      label: PLAIN_LABELS.includes(label) || label.length > 8 ? undefined : label,
      className: isBroken ? 'broken' : undefined,
      markerEnd: { type: MarkerType.ArrowClosed, color: `var(--${isBroken ? 'error' : 'muted'})` },
    })),
  };
}

/** Shows all of the graph if it can be read at that size, and else the part around the centre. */
export function openingViewport(
  nodes: readonly NeighbourNode[],
  centre: string,
  view: typeof SIZE,
): Viewport {
  const focus = nodes.find(({ id }) => id === centre)?.position ?? { x: 0, y: 0 };
  const extent = (axis: 'x' | 'y', side: 'width' | 'height') => {
    const starts = nodes.map(({ position }) => position[axis]);
    const [start, end] = [Math.min(...starts) - MARGIN, Math.max(...starts) + SIZE[side] + MARGIN];
    return { start, end, middle: focus[axis] + SIZE[side] / 2, room: view[side] };
  };
  const [across, down] = [extent('x', 'width'), extent('y', 'height')];
  const fits = [across, down].map(({ start, end, room }) => room / (end - start));
  const zoom = Math.max(READABLE_ZOOM, Math.min(1, ...fits));
  const offset = ({ start, end, middle, room }: typeof across) => {
    const half = Math.min(room / zoom, end - start) / 2;
    return room / 2 - zoom * Math.max(start + half, Math.min(middle, end - half));
  };
  return { x: offset(across), y: offset(down), zoom };
}
