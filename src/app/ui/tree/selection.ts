import { type RefObject, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { Row, TreeNode } from './rows';

interface Modifiers {
  readonly shiftKey?: boolean;
  readonly ctrlKey?: boolean;
  readonly metaKey?: boolean;
}

/** The current row, and how clicks and keys change the selection. The last selected id is the current one. */
export function useSelection<Node extends TreeNode<Node>>(
  rows: readonly Row<Node>[],
  selection: readonly string[],
  onSelect: (nodes: Node[]) => void,
  tree: RefObject<HTMLElement | null>,
) {
  const [cursor, setCursor] = useState<{ id: string; anchor: string; index: number }>();
  const selected = useMemo(() => new Set(selection), [selection]);
  const currentId = selection.at(-1) ?? cursor?.id;
  const current = useMemo(
    () => rows.findIndex(({ node }) => node.id === currentId),
    [rows, currentId],
  );
  const selectedNodes = () =>
    rows.filter(({ node }) => selected.has(node.id)).map(({ node }) => node);

  function select(index: number, { shiftKey, ctrlKey, metaKey }: Modifiers = {}): Node[] {
    const node = rows[index]?.node;
    if (!node) return [];
    const anchor =
      shiftKey && cursor && selected.has(cursor.anchor)
        ? cursor.anchor
        : shiftKey
          ? (currentId ?? node.id)
          : node.id;
    const from = Math.max(
      0,
      rows.findIndex((row) => row.node.id === anchor),
    );
    let others: Node[] = [];
    if (shiftKey)
      others = rows.slice(Math.min(from, index), Math.max(from, index) + 1).map((row) => row.node);
    else if (ctrlKey || metaKey) others = selectedNodes();
    const deselects = !shiftKey && others.includes(node);
    const nodes = [...others.filter((other) => other !== node), ...(deselects ? [] : [node])];
    setCursor({ id: node.id, anchor, index });
    onSelect(nodes);
    return nodes;
  }

  // When a command removes the selected rows, the one that takes their place is selected.
  const actedOn = useRef<{ selection: readonly string[]; index: number }>(undefined);
  const firstSelected = () => rows.findIndex(({ node }) => selected.has(node.id));
  const followRows = useEffectEvent(() => {
    const before = actedOn.current;
    if (before?.selection.at(-1) !== selection.at(-1)) actedOn.current = undefined;
    else if (before && firstSelected() < 0) {
      actedOn.current = undefined;
      const isInUse = [tree.current, document.body].some((at) => at === document.activeElement);
      if (isInUse) select(Math.min(before.index, rows.length - 1));
    }
  });
  useEffect(() => followRows(), [rows, selection]);

  return {
    selected,
    selectedNodes,
    select,
    /** Call it when a command runs on the selected rows. */
    noteCommand: () => void (actedOn.current = { selection, index: firstSelected() }),
    /** -1 if the current row is gone or hidden. */
    current,
    /** Where keys carry on from: the current row, or the place where it was. */
    resumeAt: current >= 0 ? current : Math.min(cursor?.index ?? 0, rows.length) - 1,
  };
}
