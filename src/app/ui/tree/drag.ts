import { type DragEvent, useState } from 'react';
import { attempt } from '../notices';

/** What is being dragged inside the app, from one tree to itself or to another. */
export interface Dragged {
  readonly kind: string;
  readonly items: readonly string[];
  /** The file that the items belong to, if any. */
  readonly origin?: string;
}

export type DropPosition = 'before' | 'inside' | 'after';

export interface TreeDrag<Node> {
  /** Undefined if these cannot be dragged. */
  readonly start?: (nodes: readonly Node[]) => Dragged | undefined;
  /** What dropping here would do, or undefined if nothing. */
  readonly dropAction?: (
    dragged: Dragged,
    node: Node,
    position: DropPosition,
  ) => (() => unknown) | undefined;
}

// The drag under way. It is kept here, since `dataTransfer` cannot be read until the drop.
let dragged: Dragged | undefined;

export function useTreeDrag<Node>(drag: TreeDrag<Node> | undefined) {
  const [target, setTarget] = useState<{ node: Node; position: DropPosition }>();

  function dropAt(event: DragEvent, node: Node) {
    const { top, height } = event.currentTarget.getBoundingClientRect();
    const depth = (event.clientY - top) / height;
    const edge = depth < 0.5 ? 'before' : 'after';
    const positions: DropPosition[] =
      Math.abs(depth - 0.5) < 0.25 ? ['inside', edge] : [edge, 'inside'];
    for (const position of positions) {
      const action = dragged && drag?.dropAction?.(dragged, node, position);
      if (action) return { position, action };
    }
    return undefined;
  }

  /** `take` gives the rows to drag. A drag selects none, since that may open something in place of its target. */
  return (node: Node, take: () => readonly Node[]) => ({
    'data-drop': target?.node === node ? target.position : undefined,
    draggable: drag?.start !== undefined,
    onDragStart(event: DragEvent) {
      dragged = drag?.start?.(take());
      if (!dragged) {
        event.preventDefault();
        return;
      }
      event.dataTransfer.setData('application/x-packwright', dragged.kind);
      // On the element itself, since it may scroll out of the page before the drag ends.
      event.currentTarget.addEventListener('dragend', () => (dragged = undefined), { once: true });
    },
    onDragOver(event: DragEvent) {
      const drop = dropAt(event, node);
      if (!drop) return;
      event.preventDefault();
      if (target?.node !== node || target.position !== drop.position)
        setTarget({ node, position: drop.position });
    },
    onDragLeave: () => setTarget(undefined),
    onDrop(event: DragEvent) {
      setTarget(undefined);
      const drop = dropAt(event, node);
      if (!drop) return;
      event.preventDefault();
      dragged = undefined;
      void attempt(drop.action);
    },
  });
}
