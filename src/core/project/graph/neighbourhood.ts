import { statusOf } from '../../assets/asset-type';
import { groupBy } from '../../base/collections';
import {
  filesOf,
  type Link,
  type ResolvedAsset,
  type ResolvedPack,
} from '../../packs/resolve/resolved';
import type { Edge, ReferenceGraph } from './graph';
import type { Side } from './questions';

export type Neighbour = { readonly id: string } & (
  | { readonly kind: 'file'; readonly path: string }
  | {
      readonly kind: 'asset';
      readonly assetId: string;
      readonly pack: string;
      readonly file?: string;
    }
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
  /** The centre comes first. */
  readonly nodes: readonly Neighbour[];
  readonly arrows: readonly Arrow[];
}

/** A file, or an asset of the pack at `path`. */
export interface Centre {
  readonly path: string;
  readonly assetId?: string;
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

/**
 * What a file or an asset needs and what uses it, cut down to what can be read at a glance.
 * Given a pack, the way to its files leads through the assets that it resolves to.
 */
export function neighbourhoodOf(
  graph: ReferenceGraph,
  centre: Centre,
  extent: Extent,
  pack?: ResolvedPack,
): Neighbourhood {
  const asset = centre.assetId === undefined ? undefined : pack?.assets.get(centre.assetId);
  const start = asset ? assetNode(asset) : fileNode(centre.path);
  const drawing = new Drawing(new Neighbours(graph, start, pack), start, extent);
  const frontiers: Record<Side, Neighbour[]> = { needs: [start], users: [start] };
  for (let step = 0; step < extent.depth; step++) {
    for (const side of ['needs', 'users'] as const) {
      frontiers[side] = frontiers[side].flatMap((node) => drawing.spread(node, side));
    }
  }
  return { nodes: [...drawing.nodes.values()], arrows: [...drawing.arrows.values()] };
}

function fileNodeId(path: string): string {
  return `file:${path}`;
}

const fileNode = (path: string): Neighbour => ({ id: fileNodeId(path), kind: 'file', path });

function assetNode(asset: ResolvedAsset): Neighbour {
  const [{ id, pack }, [file]] = [asset, filesOf(asset)];
  return { id: `asset:${id}`, kind: 'asset', assetId: id, pack: pack.path, file };
}

class Drawing {
  readonly nodes = new Map<string, Neighbour>();
  readonly arrows = new Map<string, Arrow>();

  constructor(
    private readonly neighbours: Neighbours,
    private readonly centre: Neighbour,
    private readonly extent: Extent,
  ) {
    this.nodes.set(centre.id, centre);
  }

  /** Adds a node's neighbours on one side, and returns those among them that are new. */
  spread(own: Neighbour, side: Side): Neighbour[] {
    const id = `more:${side}:${own.id}`;
    const usual = own === this.centre ? SHOWN.centre : this.nodes.size < CROWD ? SHOWN.further : 0;
    const room = usual + SHOWN.opened * this.extent.expanded.filter((each) => each === id).length;
    const all = this.neighbours.of(own, side);
    const unseen = all.filter(({ node }) => !this.nodes.has(node.id));
    // A node that says "1 more" takes the room of the one that it hides.
    const hidden = new Set(unseen.length > room + 1 ? unseen.slice(room) : []);

    const more = { node: { id, kind: 'more', amount: hidden.size }, label: '' } as const;
    for (const { node, label } of [
      ...all.filter((each) => !hidden.has(each)),
      ...(hidden.size > 0 ? [more] : []),
    ]) {
      this.nodes.set(node.id, node);
      const [from, to] = side === 'needs' ? [own.id, node.id] : [node.id, own.id];
      this.arrows.set(`${from}\n${to}`, { from, to, label, isBroken: node.kind === 'broken' });
    }
    return unseen.flatMap((each) => (hidden.has(each) ? [] : each.node));
  }
}

/** Finds what lies next to a node. */
class Neighbours {
  constructor(
    private readonly graph: ReferenceGraph,
    private readonly centre: Neighbour,
    private readonly pack?: ResolvedPack,
  ) {}

  of(node: Neighbour, side: Side): Candidate[] {
    const { pack } = this;
    const asset = node.kind === 'asset' && pack?.assets.get(node.assetId);
    if (pack && asset)
      return side === 'needs' ? this.#assetNeeds(pack, asset) : assetUsers(pack, asset);
    if (node.kind !== 'file') return [];
    if (side === 'users') return filesAmong(this.graph.usersOf(node.path), ({ owner }) => owner);
    return node.path === pack?.root.path && pack.assets.size > 0
      ? this.#assets(pack)
      : this.#needs(node.path);
  }

  /** The assets that no other needs. Those with something broken come first, then those with needs. */
  #assets({ assets, dependencies }: ResolvedPack): Candidate[] {
    const owners = new Set(dependencies.map(({ owner }) => owner.asset));
    const needed = new Set(
      dependencies.flatMap(({ owner, needs }) =>
        (owner.asset ? needs : []).map(({ asset }) => asset),
      ),
    );
    const rank = (asset: ResolvedAsset) =>
      asset.links.some(({ path }) => path === undefined || this.graph.hasProblems(path))
        ? 0
        : owners.has(asset)
          ? 1
          : 2;
    return [...groupBy(assets.values(), rank)]
      .sort(([a], [b]) => a - b)
      .flatMap(([, ranked]) => ranked.filter((asset) => owners.has(asset) || !needed.has(asset)))
      .map((asset) => ({ node: assetNode(asset), label: '' }));
  }

  #assetNeeds({ dependencies }: ResolvedPack, asset: ResolvedAsset): Candidate[] {
    const declared = dependencies.flatMap(({ owner, needs }) =>
      owner.asset === asset ? needs : [],
    );
    const toFile = ({ pack, name, path }: Link, label: string): Candidate[] => {
      if (path !== undefined) return [{ node: fileNode(path), label }];
      const edges = this.graph
        .needsOf(pack.path)
        .filter(({ span }) => span.start === name.span.start);
      return brokenAmong(edges);
    };
    return [
      ...declared.flatMap(({ asset: needed, link }) =>
        needed ? { node: assetNode(needed), label: 'needs' } : toFile(link, 'needs'),
      ),
      ...asset.links.flatMap((link) => toFile(link, '')),
    ];
  }

  /** What is broken comes first, then files that hold something broken. */
  #needs(owner: string): Candidate[] {
    const edges = this.graph.needsOf(owner);
    const targets = edges.flatMap((edge) => (statusOf(edge) === 'unchecked' ? edge.target : []));
    const files = filesAmong(edges, ({ path }) => path);
    const isFaulty = ({ node }: Candidate) =>
      node.kind === 'file' && this.graph.hasProblems(node.path);
    return [
      ...brokenAmong(edges),
      ...files.filter(isFaulty),
      ...files.filter((file) => !isFaulty(file)),
      ...(targets.length > 0 && fileNodeId(owner) === this.centre.id
        ? [{ node: { id: `unchecked:${owner}`, kind: 'unchecked', targets }, label: '' } as const]
        : []),
    ];
  }
}

/** What declares a dependency on an asset or, if nothing does, the pack. */
function assetUsers({ root, dependencies }: ResolvedPack, asset: ResolvedAsset): Candidate[] {
  const owners = dependencies
    .filter(({ needs }) => needs.some((need) => need.asset === asset))
    .flatMap(({ owner }) =>
      owner.asset
        ? assetNode(owner.asset)
        : owner.link.path === undefined
          ? []
          : fileNode(owner.link.path),
    );
  return (owners.length > 0 ? owners : [fileNode(root.path)]).map((node) => ({ node, label: '' }));
}

function brokenAmong(edges: readonly Edge[]): Candidate[] {
  const broken = edges.filter((edge) => statusOf(edge) === 'broken');
  return [...groupBy(broken, ({ target }) => target)].flatMap(([target, [edge]]): Candidate[] =>
    edge
      ? [
          {
            node: { id: `broken:${edge.owner}:${target}`, kind: 'broken', edge },
            label: edge.label,
          },
        ]
      : [],
  );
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
    path === undefined ? [] : [{ node: fileNode(path), label: first?.label ?? '' }],
  );
}
