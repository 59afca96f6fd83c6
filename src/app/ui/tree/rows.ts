export interface TreeNode<Node> {
  /** Unique in the tree. */
  readonly id: string;
  /** What screen readers say and typing finds. */
  readonly name: string;
  /** Present, though perhaps empty, for whatever can be opened. */
  readonly children?: readonly Node[];
}

export interface Row<Node> {
  readonly node: Node;
  readonly parent?: Row<Node>;
  readonly level: number;
  /** Among its siblings, from 1. */
  readonly position: number;
  readonly siblings: number;
  readonly isOpen: boolean;
}

/** The rows that show, from top to bottom. */
export function visibleRows<Node extends TreeNode<Node>>(
  nodes: readonly Node[],
  isOpen: (node: Node) => boolean,
): Row<Node>[] {
  const rows: Row<Node>[] = [];
  const add = (siblings: readonly Node[], parent?: Row<Node>) => {
    const level = (parent?.level ?? 0) + 1;
    siblings.forEach((node, at) => {
      const row = {
        node,
        parent,
        level,
        position: at + 1,
        siblings: siblings.length,
        isOpen: !!node.children && isOpen(node),
      };
      rows.push(row);
      if (row.isOpen) add(node.children ?? [], row);
    });
  };
  add(nodes);
  return rows;
}
