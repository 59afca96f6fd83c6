import { ReactFlow, useReactFlow } from '@xyflow/react';
import { useEffect, useEffectEvent, useMemo, useRef } from 'react';
import { fileNodeId, type Neighbourhood } from '../../../core/project/graph/neighbourhood';
import { useSize } from '../../ui/size';
import { layOut, openingViewport } from './layout';
import { NeighbourCard } from './NeighbourCard';

const NODE_TYPES = { neighbour: NeighbourCard };

interface Props {
  readonly centre: string;
  readonly depth: string;
  readonly drawing: Neighbourhood;
}

/** The view is set anew for another centre, depth or size, and stays put when a card unfolds. */
export function GraphCanvas({ centre, depth, drawing }: Props) {
  const flow = useReactFlow();
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const { nodes, edges } = useMemo(() => layOut(drawing, width), [drawing, width]);

  /** Brings a node that the keyboard has reached into view. */
  function reveal(element: Element) {
    const [box, view] = [element.getBoundingClientRect(), frame.current?.getBoundingClientRect()];
    if (!view || !element.matches('.neighbour:focus-visible')) return;
    if (
      box.left >= view.left &&
      box.right <= view.right &&
      box.top >= view.top &&
      box.bottom <= view.bottom
    )
      return;
    const { x, y } = flow.screenToFlowPosition({
      x: box.x + box.width / 2,
      y: box.y + box.height / 2,
    });
    void flow.setCenter(x, y, { zoom: flow.getZoom() });
  }

  const showCentre = useEffectEvent(() => {
    void flow.setViewport(openingViewport(nodes, fileNodeId(centre), { width, height }));
  });
  useEffect(() => showCentre(), [centre, depth, width, height, flow.viewportInitialized]);

  return (
    <div ref={frame} className="fill graph" onFocus={({ target }) => reveal(target)}>
      <ReactFlow
        aria-label="Reference graph"
        {...{ nodes, edges }}
        nodeTypes={NODE_TYPES}
        minZoom={0.15}
        panOnScroll
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
      />
      {nodes.length === 1 && (
        <p className="note">This file names no other, and no other names it.</p>
      )}
    </div>
  );
}
