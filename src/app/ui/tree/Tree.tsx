import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight, Pencil } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import { Popover } from 'react-aria-components';
import { count } from '../../../core/base/wording';
import { type Command, commandForKeys, runCommand } from '../command';
import { CommandMenu } from '../Menu';
import { attempt } from '../notices';
import { matchesShortcut } from '../shortcuts';
import { type TreeDrag, useTreeDrag } from './drag';
import { moveForKey } from './keys';
import { useLastUsed } from './last-used';
import { RenameInput } from './RenameInput';
import { type Row, type TreeNode, visibleRows } from './rows';
import { useSelection } from './selection';
import './tree.css';

interface Props<Node> {
  readonly label: string;
  readonly nodes: readonly Node[];
  readonly renderRow: (node: Node) => ReactNode;
  /** Ids; the last is the current row, which is kept in view. */
  readonly selection: readonly string[];
  readonly onSelect: (nodes: Node[]) => void;
  /** Memoise it. Leave both out for a flat list. */
  readonly isOpen?: (node: Node) => boolean;
  readonly onOpenChange?: (node: Node, isOpen: boolean) => void;
  /** Enter or a double click. */
  readonly onAction?: (node: Node) => unknown;
  /** For the selected rows: their context menu and their shortcuts. */
  readonly commands?: (nodes: readonly Node[]) => Command[];
  /** How a row is renamed in place, if it can be. A name that is refused, with false or an error, stays to be corrected. */
  readonly renaming?: (
    node: Node,
  ) => { text: string; commit: (text: string) => unknown } | undefined;
  readonly drag?: TreeDrag<Node>;
  readonly rowData?: (node: Node) => Record<`data-${string}`, string | undefined>;
  readonly rowHeight?: number;
}

const INDENT = 14;
const never = () => false;

/** A tree or flat list of any length: only the rows in view are in the page. */
export function Tree<Node extends TreeNode<Node>>(props: Props<Node>) {
  const { label, nodes, isOpen = never, onOpenChange, onAction, renaming, rowHeight = 26 } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const menuAnchor = useRef<Element>(null);
  const [hasMenu, setHasMenu] = useState(false);
  const [renamed, setRenamed] = useState<{ id?: string; refused?: string }>({});
  const rows = useMemo(() => visibleRows(nodes, isOpen), [nodes, isOpen]);
  const { selected, selectedNodes, select, noteCommand, current, resumeAt } = useSelection(
    rows,
    props.selection,
    props.onSelect,
    scroller,
  );
  const dragProps = useTreeDrag(props.drag);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 6,
    // New rows render after the scroll event, so that rendering and layout are not one long task.
    useFlushSync: false,
  });
  const items = virtualizer.getVirtualItems();

  useEffect(() => {
    if (current >= 0) virtualizer.scrollToIndex(current);
  }, [current, virtualizer]);

  const toggle = (row: Row<Node>) => onOpenChange?.(row.node, !row.isOpen);
  const take = (index: number) =>
    selected.has(rows[index]?.node.id ?? '') ? selectedNodes() : select(index);

  function activate(row: Row<Node>) {
    if (row.node.children) toggle(row);
    else if (onAction) void attempt(() => onAction(row.node));
  }

  function commandsFor(chosen: readonly Node[]): Command[] {
    const [only] = chosen;
    const canRename = only && chosen.length === 1 && renaming?.(only);
    const rename = {
      label: 'Rename',
      icon: Pencil,
      shortcuts: ['F2'],
      run: () => setRenamed({ id: only?.id }),
    };
    const given = (only ? (props.commands?.(chosen) ?? []) : []).map((command) => ({
      ...command,
      run() {
        noteCommand();
        return command.run();
      },
    }));
    return [...(canRename ? [rename] : []), ...given];
  }

  const onFocus = useLastUsed(() => {
    const chosen = selectedNodes();
    const subject = chosen.length === 1 ? chosen[0]?.name : count(chosen.length, 'row');
    return commandsFor(chosen).map((command) => ({ ...command, subject }));
  });

  function openMenu(index: number) {
    menuAnchor.current = document.getElementById(`${id}-${index}`)?.lastElementChild ?? null;
    setHasMenu(commandsFor(take(index)).length > 0);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    const keys = event.nativeEvent;
    const row = rows[current];
    const command = commandForKeys(commandsFor(selectedNodes()), keys);
    const move = command || keys.altKey ? undefined : moveForKey(keys, rows, resumeAt);
    if (command) runCommand(command);
    else if (typeof move === 'number')
      select(move, { shiftKey: keys.shiftKey && keys.key.length > 1 });
    else if (row && move === 'toggle') toggle(row);
    else if (row && keys.key === 'Enter') activate(row);
    else if (row && (keys.key === 'ContextMenu' || matchesShortcut(keys, 'Shift+F10')))
      openMenu(current);
    else if (matchesShortcut(keys, 'Mod+A')) props.onSelect(rows.map(({ node }) => node));
    else return;
    event.preventDefault();
  }

  function content({ node }: Row<Node>) {
    const rename = node.id === renamed.id ? renaming?.(node) : undefined;
    if (!rename) return props.renderRow(node);
    const onDone = async (text?: string, byKey?: boolean) => {
      setRenamed({});
      scroller.current?.focus();
      const isDone =
        text === undefined || (await attempt(async () => (await rename.commit(text)) !== false));
      if (!isDone && byKey) setRenamed({ id: node.id, refused: text });
    };
    return <RenameInput initial={renamed.refused ?? rename.text} onDone={onDone} />;
  }

  return (
    <>
      <div
        ref={scroller}
        className="tree scroll"
        role="tree"
        tabIndex={0}
        aria-label={label}
        aria-multiselectable
        aria-activedescendant={
          items.some(({ index }) => index === current) ? `${id}-${current}` : undefined
        }
        onKeyDown={onKeyDown}
        onFocus={onFocus}
      >
        <div role="none" style={{ height: virtualizer.getTotalSize() }}>
          {items.map(({ index, start }) => {
            const row = rows[index];
            if (!row) return null;
            const { node } = row;
            const Chevron = row.isOpen ? ChevronDown : ChevronRight;
            return (
              <div
                key={node.id}
                id={`${id}-${index}`}
                role="treeitem"
                aria-label={node.name}
                aria-describedby={`${id}-${index}-content`}
                aria-level={row.level}
                aria-posinset={row.position}
                aria-setsize={row.siblings}
                aria-expanded={node.children && row.isOpen}
                aria-selected={selected.has(node.id)}
                data-current={index === current || undefined}
                {...props.rowData?.(node)}
                {...(node.id !== renamed.id &&
                  dragProps(node, () => (selected.has(node.id) ? selectedNodes() : [node])))}
                style={{
                  top: start,
                  height: rowHeight,
                  paddingLeft: (row.level - 1) * INDENT + (onOpenChange ? 0 : 8),
                }}
                onClick={(event) => select(index, event)}
                onDoubleClick={() => activate(row)}
                onContextMenu={(event) => {
                  event.preventDefault();
                  openMenu(index);
                }}
              >
                {onOpenChange && (
                  <span
                    className="twisty"
                    onClick={() => node.children && toggle(row)}
                    onDoubleClick={(event) => event.stopPropagation()}
                  >
                    {node.children && <Chevron />}
                  </span>
                )}
                <div id={`${id}-${index}-content`} className="row grow">
                  {content(row)}
                </div>
              </div>
            );
          })}
        </div>
      </div>
      <Popover
        className="popover"
        triggerRef={menuAnchor}
        placement="bottom start"
        offset={4}
        isOpen={hasMenu}
        onOpenChange={setHasMenu}
        style={{ minWidth: 200 }}
      >
        {hasMenu && (
          <CommandMenu
            label={label}
            commands={commandsFor(selectedNodes())}
            onClose={() => setHasMenu(false)}
          />
        )}
      </Popover>
    </>
  );
}
