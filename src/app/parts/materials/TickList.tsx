import { CheckSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { Checkbox } from '../../ui/Checkbox';
import type { TreeNode } from '../../ui/tree/rows';
import { Tree } from '../../ui/tree/Tree';

interface Props<Node> {
  readonly label: string;
  /** What a tick asks for, as a verb. */
  readonly verb: string;
  readonly nodes: readonly Node[];
  readonly selection: readonly string[];
  readonly onSelect: (ids: string[]) => void;
  /** Enter or a double click. */
  readonly onAction?: (node: Node) => void;
  readonly isTicked: (node: Node) => boolean;
  readonly onTick: (ids: string[], isTicked: boolean) => void;
  readonly renderRow: (node: Node) => ReactNode;
  readonly rowHeight?: number;
}

/** A list whose rows are ticked apart from being selected. Space ticks the selected ones. */
export function TickList<Node extends TreeNode<Node>>({
  verb,
  isTicked,
  onTick,
  onSelect,
  renderRow,
  ...tree
}: Props<Node>) {
  const idsOf = (nodes: readonly Node[]) => nodes.map(({ id }) => id);
  return (
    <Tree
      {...tree}
      onSelect={(nodes) => onSelect(idsOf(nodes))}
      commands={(nodes) => {
        const ticks = !nodes.every(isTicked);
        const run = () => onTick(idsOf(nodes), ticks);
        return [{ label: ticks ? 'Tick' : 'Untick', icon: CheckSquare, shortcuts: ['Space'], run }];
      }}
      renderRow={(node) => (
        <>
          <Checkbox
            label={`${verb} ${node.name}`}
            hideLabel
            excludeFromTabOrder
            isSelected={isTicked(node)}
            onChange={(ticked) => onTick([node.id], ticked)}
          />
          {renderRow(node)}
        </>
      )}
    />
  );
}
