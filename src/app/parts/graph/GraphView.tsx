import { ReactFlow, ReactFlowProvider, useReactFlow } from '@xyflow/react';
import { ArrowLeft, ExternalLink, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import {
  type Centre,
  type Neighbour,
  type Neighbourhood,
} from '../../../core/project/graph/neighbourhood';
import { useCommands } from '../../session/commands';
import { useGraphQuery } from '../../session/graph';
import { openFile } from '../../session/navigation';
import { Loaded } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { attempt } from '../../ui/notices';
import { PathEnd } from '../../ui/PathEnd';
import { Segmented } from '../../ui/Segmented';
import { useSize } from '../../ui/size';
import { openEdge } from '../references/open-edge';
import { layOut, openingViewport } from './layout';
import { GraphContext, NeighbourCard } from './NeighbourCard';
import '@xyflow/react/dist/base.css';
import './graph.css';

const DEPTHS = ['1', '2', '3'].map((id) => ({ id, label: id }));

const NODE_TYPES = { neighbour: NeighbourCard };

/** A file's neighbourhood. Choosing a neighbour makes it the centre. Give it `key={path}`. */
export default function GraphView({ path }: { path: string }) {
  const [trail, setTrail] = useState<readonly Centre[]>([]);
  const [depth, setDepth] = useState('2');
  const [expanded, setExpanded] = useState<readonly string[]>([]);
  const centre = trail.at(-1) ?? { path };
  const title = centre.assetId ?? centre.path;
  const extent = { depth: Number(depth), expanded };
  const query = useGraphQuery(
    ['neighbourhood', centre, extent],
    async (graph) => ({ depth, drawing: await graph.neighbourhood(centre, extent) }),
    { keepPrevious: true },
  );

  const centreId = query.data?.drawing.nodes[0]?.id;

  const back = {
    label: 'Back',
    icon: ArrowLeft,
    isDisabled: trail.length === 0,
    run: () => setTrail(trail.slice(0, -1)),
  };
  const open = {
    label: 'Open this file',
    icon: ExternalLink,
    isDisabled: centre.path === path,
    run: () => openFile({ file: centre.path }),
  };
  useCommands([
    { ...back, subject: 'graph' },
    { ...open, subject: centre.path },
  ]);

  function choose(neighbour: Neighbour) {
    if (neighbour.kind === 'more') setExpanded([...expanded, neighbour.id]);
    else if (neighbour.kind === 'broken') void attempt(() => openEdge(neighbour.edge));
    else if (neighbour.id === centreId) return;
    else if (neighbour.kind === 'file') setTrail([...trail, { path: neighbour.path }]);
    else if (neighbour.kind === 'asset')
      setTrail([...trail, { ...centre, assetId: neighbour.assetId }]);
  }

  return (
    <ReactFlowProvider>
      <div className="toolbar">
        <CommandIconButton command={back} />
        {title === path ? (
          <span className="ellipsis muted">Used by on the left, needs on the right</span>
        ) : (
          <>
            <PathEnd className="muted">{title}</PathEnd>
            <CommandIconButton command={open} />
          </>
        )}
        <span className="grow" />
        <span className="muted">Steps</span>
        <Segmented label="Steps from the file" options={DEPTHS} value={depth} onChange={setDepth} />
        <ZoomButtons />
      </div>
      <GraphContext value={{ centre: centreId, choose }}>
        <Loaded query={query}>{(shown) => <GraphCanvas {...shown} />}</Loaded>
      </GraphContext>
    </ReactFlowProvider>
  );
}

interface CanvasProps {
  readonly depth: string;
  readonly drawing: Neighbourhood;
}

/** Draws the graph. A new centre, depth or size resets the view; unfolding a card does not. */
function GraphCanvas({ depth, drawing }: CanvasProps) {
  const centre = drawing.nodes[0]?.id ?? '';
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
    void flow.setViewport(openingViewport(nodes, centre, { width, height }));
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

function ZoomButtons() {
  const flow = useReactFlow();
  const commands = [
    { label: 'Zoom out', icon: ZoomOut, run: () => flow.zoomOut() },
    { label: 'Zoom in', icon: ZoomIn, run: () => flow.zoomIn() },
    { label: 'Fit all', icon: Scan, run: () => flow.fitView({ maxZoom: 1 }) },
  ];
  useCommands(commands.map((command) => ({ ...command, subject: 'graph' })));
  return commands.map((command) => <CommandIconButton key={command.label} command={command} />);
}
