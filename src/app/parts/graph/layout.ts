import { Graph, layout } from '@dagrejs/dagre';
import {
  type Edge,
  MarkerType,
  type Node,
  Position,
  type Viewport,
  type XYPosition,
} from '@xyflow/react';
import type { Neighbour, Neighbourhood } from '../../../core/project/graph/neighbourhood';

/** `role` says what the reference that leads to it is for, such as `Stage1`. */
export type NeighbourNode = Node<{ neighbour: Neighbour; role?: string }, 'neighbour'>;

interface Size {
  readonly width: number;
  readonly height: number;
}

const CARD = { height: 44, leastWidth: 146, mostWidth: 240 };
const COLUMN_GAP = 28;
/** Smaller than this, names cannot be read, so a large graph is panned instead. */
const READABLE_ZOOM = 0.74;
const MARGIN = 10;
/** Labels that say no more than the arrow does. */
const PLAIN_LABELS = ['', 'file', 'path', 'texture', 'material'];

/** Users stand to the left of a file, and what it needs to the right. Cards narrow to fit `room`. */
export function layOut(
  drawing: Neighbourhood,
  room: number,
): { nodes: NeighbourNode[]; edges: Edge[] } {
  const places = placesOf(drawing);
  const columns = [...new Set([...places.values()].map(({ x }) => x))].sort((a, b) => a - b);
  const share = (room - 2 * MARGIN + COLUMN_GAP) / columns.length - COLUMN_GAP;
  const width = Math.floor(Math.max(CARD.leastWidth, Math.min(CARD.mostWidth, share)));
  const roles = rolesOf(drawing);
  return {
    nodes: drawing.nodes.map((neighbour) => {
      const { x, y } = places.get(neighbour.id) ?? { x: 0, y: 0 };
      return {
        id: neighbour.id,
        type: 'neighbour',
        data: { neighbour, role: roles.get(neighbour.id) },
        width,
        height: CARD.height,
        position: { x: columns.indexOf(x) * (width + COLUMN_GAP), y },
        sourcePosition: Position.Right,
        targetPosition: Position.Left,
      };
    }),
    edges: drawing.arrows.map(({ from, to, isBroken }) => ({
      id: `${from}\n${to}`,
      source: from,
      target: to,
      className: isBroken ? 'broken' : undefined,
      markerEnd: { type: MarkerType.ArrowClosed, color: `var(--${isBroken ? 'error' : 'muted'})` },
    })),
  };
}

/** The cards of one column share their `x`. */
function placesOf({ nodes, arrows }: Neighbourhood): Map<string, XYPosition> {
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 8, edgesep: 4 });
  for (const { id } of nodes) graph.setNode(id, { width: CARD.leastWidth, height: CARD.height });
  // Where the order is free, dagre puts the last arrow at the top.
  for (const { from, to } of arrows.toReversed()) graph.setEdge(from, to, {});
  layout(graph as Parameters<typeof layout>[0]);
  return new Map(nodes.map(({ id }) => [id, graph.node(id) as XYPosition]));
}

/** An arrow's label goes on the card further from the centre, where no two can overlap. */
function rolesOf({ nodes, arrows }: Neighbourhood): Map<string, string> {
  const order = new Map(nodes.map(({ id }, at) => [id, at]));
  const roles = new Map<string, string>();
  for (const { from, to, label } of arrows) {
    const outer = (order.get(from) ?? 0) > (order.get(to) ?? 0) ? from : to;
    if (!roles.has(outer)) roles.set(outer, PLAIN_LABELS.includes(label) ? '' : label);
  }
  return roles;
}

/** Shows all of the graph if it can be read at that size, and else the part around the centre. */
export function openingViewport(
  nodes: readonly NeighbourNode[],
  centre: string,
  view: Size,
): Viewport {
  const { position: focus = { x: 0, y: 0 }, width = 0 } =
    nodes.find(({ id }) => id === centre) ?? {};
  const card = { width, height: CARD.height };
  const extent = (axis: 'x' | 'y', side: 'width' | 'height') => {
    const starts = nodes.map(({ position }) => position[axis]);
    const [start, end] = [Math.min(...starts) - MARGIN, Math.max(...starts) + card[side] + MARGIN];
    return { start, end, middle: focus[axis] + card[side] / 2, room: view[side] };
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
