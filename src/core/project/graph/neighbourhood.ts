import { statusOf } from '../../assets/asset-type';
import { groupBy } from '../../base/collections';
import type { Edge, ReferenceGraph } from './graph';
import type { Side } from './questions';

export type Neighbour = { readonly id: string } & (
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'broken'; readonly edge: Edge }
  /** All of one file's names that lead outside the project. */
  | { readonly kind: 'unchecked'; readonly targets: readonly string[] }
  /** Neighbours that were left out. Counting its id among the `expanded` shows more of them. */
  | { readonly kind: 'more'; readonly amount: number }
);

interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly isBroken?: boolean;
}

export interface Neighbourhood {
  readonly nodes: readonly Neighbour[];
  readonly arrows: readonly Arrow[];
}

export interface Extent {
  /** How many steps to go from the centre, each way. */
  readonly depth: number;
  /** The id of a `more` node, once for each time that it was opened. */
  readonly expanded: readonly string[];
}

/** How many neighbours are shown of the centre, of a file further out, and for each opening. */
const SHOWN = { centre: 10, further: 4, opened: 20 };
/** Past this many nodes, a further file's neighbours start folded. */
const CROWD = 30;

/** What a file needs and what uses it, cut down to what can be read at a glance. */
export function neighbourhoodOf(
  graph: ReferenceGraph,
  centre: string,
  extent: Extent,
): Neighbourhood {
  const drawing = new Drawing(graph, centre, extent);
  const frontiers: Record<Side, string[]> = { needs: [centre], users: [centre] };
  for (let step = 0; step < extent.depth; step++) {
    for (const side of ['needs', 'users'] as const) {
      frontiers[side] = frontiers[side].flatMap((path) => drawing.spread(path, side));
    }
  }
  return { nodes: [...drawing.nodes.values()], arrows: [...drawing.arrows.values()] };
}

export function fileNodeId(path: string): string {
  return `file:${path}`;
}

class Drawing {
  readonly nodes = new Map<string, Neighbour>();
  readonly arrows = new Map<string, Arrow>();

  constructor(
    private readonly graph: ReferenceGraph,
    private readonly centre: string,
    private readonly extent: Extent,
  ) {
    this.nodes.set(fileNodeId(centre), { id: fileNodeId(centre), kind: 'file', path: centre });
  }

  /** Adds a file's neighbours on one side, and returns the files among them that are new. */
  spread(path: string, side: Side): string[] {
    const id = `more:${side}:${path}`;
    const usual = path === this.centre ? SHOWN.centre : this.nodes.size < CROWD ? SHOWN.further : 0;
    const room = usual + SHOWN.opened * this.extent.expanded.filter((each) => each === id).length;
    const all = side === 'needs' ? this.#needs(path) : this.#users(path);
    const unseen = all.filter(({ node }) => !this.nodes.has(node.id));
    // A node that says "1 more" takes the room of the one that it hides.
    const hidden = new Set(unseen.length > room + 1 ? unseen.slice(room) : []);

    const more = { node: { id, kind: 'more', amount: hidden.size }, label: '' } as const;
    for (const { node, label } of [
      ...all.filter((each) => !hidden.has(each)),
      ...(hidden.size > 0 ? [more] : []),
    ]) {
      this.nodes.set(node.id, node);
      const [from, to] =
        side === 'needs' ? [fileNodeId(path), node.id] : [node.id, fileNodeId(path)];
      this.arrows.set(`${from}\n${to}`, { from, to, label, isBroken: node.kind === 'broken' });
    }
    return unseen.flatMap((each) =>
      each.node.kind === 'file' && !hidden.has(each) ? each.node.path : [],
    );
  }

  /** What is broken comes first, then files that hold something broken. */
  #needs(owner: string): Candidate[] {
    const edges = this.graph.needsOf(owner);
    const broken = edges.filter((edge) => statusOf(edge) === 'broken');
    const targets = edges.flatMap((edge) => (statusOf(edge) === 'unchecked' ? edge.target : []));
    const files = filesAmong(edges, ({ path }) => path);
    const isFaulty = ({ node }: Candidate) =>
      node.kind === 'file' && this.graph.hasProblems(node.path);
    return [
      ...[...groupBy(broken, ({ target }) => target)].flatMap(([target, [edge]]): Candidate[] =>
        edge
          ? [{ node: { id: `broken:${owner}:${target}`, kind: 'broken', edge }, label: edge.label }]
          : [],
      ),
      ...files.filter(isFaulty),
      ...files.filter((file) => !isFaulty(file)),
      ...(targets.length > 0 && owner === this.centre
        ? [{ node: { id: `unchecked:${owner}`, kind: 'unchecked', targets }, label: '' } as const]
        : []),
    ];
  }

  #users(path: string): Candidate[] {
    return filesAmong(this.graph.usersOf(path), ({ owner }) => owner);
  }
}

interface Candidate {
  readonly node: Neighbour;
  readonly label: string;
}

function filesAmong(
  edges: readonly Edge[],
  fileOf: (edge: Edge) => string | undefined,
): Candidate[] {
  return [...groupBy(edges, fileOf)].flatMap(([path, [first]]): Candidate[] =>
    path === undefined
      ? []
      : [{ node: { id: fileNodeId(path), kind: 'file', path }, label: first?.label ?? '' }],
  );
}
