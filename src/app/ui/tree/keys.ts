import type { Row, TreeNode } from './rows';

const PAGE_ROWS = 15;
const TYPING_PAUSE_MS = 700;

let typed = { text: '', at: 0 };

/** What a key does in an ARIA tree: go to a row, or open or close the current one. */
export function moveForKey<Node extends TreeNode<Node>>(
  event: KeyboardEvent,
  rows: readonly Row<Node>[],
  current: number,
): number | 'toggle' | undefined {
  const row = rows[current];
  const within = (index: number) => Math.max(0, Math.min(rows.length - 1, index));
  switch (event.key) {
    case 'ArrowDown':
      return within(current + 1);
    case 'ArrowUp':
      return within(current - 1);
    case 'PageDown':
      return within(current + PAGE_ROWS);
    case 'PageUp':
      return within(current - PAGE_ROWS);
    case 'Home':
      return 0;
    case 'End':
      return rows.length - 1;
    case 'ArrowRight':
      if (!row?.node.children) return undefined;
      return row.isOpen ? within(current + 1) : 'toggle';
    case 'ArrowLeft':
      if (row?.isOpen) return 'toggle';
      return row?.parent && rows.indexOf(row.parent);
    default:
      return rowForTyping(event, rows, current);
  }
}

function rowForTyping<Node extends TreeNode<Node>>(
  event: KeyboardEvent,
  rows: readonly Row<Node>[],
  current: number,
) {
  if (!/^\S$/u.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return undefined;
  const continues = event.timeStamp - typed.at < TYPING_PAUSE_MS;
  typed = { text: (continues ? typed.text : '') + event.key.toLowerCase(), at: event.timeStamp };
  const matches = ({ node }: Row<Node>) => node.name.toLowerCase().startsWith(typed.text);
  const below = rows.findIndex((row, at) => at >= current + (continues ? 0 : 1) && matches(row));
  const found = below < 0 ? rows.findIndex(matches) : below;
  return found < 0 ? undefined : found;
}
