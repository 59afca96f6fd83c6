import { ReactFlow, ReactFlowProvider, useReactFlow } from '@xyflow/react';
import '@xyflow/react/dist/base.css';
import { ArrowLeft, ExternalLink, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import {
  fileNodeId,
  type Neighbour,
  type Neighbourhood,
} from '../../../core/project/graph/neighbourhood';
import { useGraphQuery } from '../../session/graph';
import { openFile } from '../../session/navigation';
import { IconButton } from '../../ui/Button';
import { Loaded } from '../../ui/Loaded';
import { attempt } from '../../ui/notices';
import { PathEnd } from '../../ui/PathEnd';
import { Segmented } from '../../ui/Segmented';
import { openEdge } from '../open-edge';
import './graph.css';
import { layOut, openingViewport } from './layout';
import { GraphContext, NeighbourCard } from './NeighbourCard';

const NODE_TYPES = { neighbour: NeighbourCard };
const DEPTHS = ['1', '2', '3'].map((id) => ({ id, label: id }));

/** A file's neighbourhood. Choosing a neighbour makes it the centre. Give it `key={path}`. */
export default function GraphView({ path }: { path: string }) {
  const [trail, setTrail] = useState<readonly string[]>([]);
  const [depth, setDepth] = useState('2');
  const [expanded, setExpanded] = useState<readonly string[]>([]);
  const centre = trail.at(-1) ?? path;
  const extent = { depth: Number(depth), expanded };
  const query = useGraphQuery(
    ['neighbourhood', centre, extent],
    async (graph) => ({ centre, depth, drawing: await graph.neighbourhood(centre, extent) }),
    { keepPrevious: true },
  );

  function choose(neighbour: Neighbour) {
    if (neighbour.kind === 'more') setExpanded([...expanded, neighbour.id]);
    else if (neighbour.kind === 'broken') void attempt(() => openEdge(neighbour.edge));
    else if (neighbour.kind === 'file' && neighbour.path !== centre)
      setTrail([...trail, neighbour.path]);
  }

  return (
    <ReactFlowProvider>
      <div className="toolbar">
        <IconButton
          icon={ArrowLeft}
          label="Back"
          isDisabled={trail.length === 0}
          onPress={() => setTrail(trail.slice(0, -1))}
        />
        {centre === path ? (
          <span className="ellipsis muted">Used by on the left, needs on the right</span>
        ) : (
          <>
            <PathEnd className="muted">{centre}</PathEnd>
            <IconButton
              icon={ExternalLink}
              label="Open this file"
              onPress={() => void openFile({ file: centre })}
            />
          </>
        )}
        <span className="grow" />
        <span className="muted">Steps</span>
        <Segmented label="Steps from the file" options={DEPTHS} value={depth} onChange={setDepth} />
        <ZoomButtons />
      </div>
      <GraphContext value={{ centre, choose }}>
        <Loaded query={query}>{(shown) => <Canvas {...shown} />}</Loaded>
      </GraphContext>
    </ReactFlowProvider>
  );
}

function ZoomButtons() {
  const flow = useReactFlow();
  return (
    <>
      <IconButton icon={ZoomOut} label="Zoom out" onPress={() => void flow.zoomOut()} />
      <IconButton icon={ZoomIn} label="Zoom in" onPress={() => void flow.zoomIn()} />
      <IconButton icon={Scan} label="Fit all" onPress={() => void flow.fitView({ maxZoom: 1 })} />
    </>
  );
}

function Canvas({
  centre,
  depth,
  drawing,
}: {
  centre: string;
  depth: string;
  drawing: Neighbourhood;
}) {
  const { nodes, edges } = useMemo(() => layOut(drawing), [drawing]);
  const flow = useReactFlow();
  const frame = useRef<HTMLDivElement>(null);
  const [isReady, setReady] = useState(false);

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
    const view = frame.current?.getBoundingClientRect();
    if (view) void flow.setViewport(openingViewport(nodes, fileNodeId(centre), view));
  });
  useEffect(() => {
    if (!isReady || !frame.current) return;
    // An observer also reports the size that it starts with.
    const observer = new ResizeObserver(() => showCentre());
    observer.observe(frame.current);
    return () => observer.disconnect();
  }, [centre, depth, isReady]);

  return (
    <div ref={frame} className="fill graph" onFocus={({ target }) => reveal(target)}>
      <ReactFlow
        aria-label="Reference graph"
        {...{ nodes, edges }}
        nodeTypes={NODE_TYPES}
        onInit={() => setReady(true)}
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
