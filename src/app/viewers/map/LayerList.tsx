import { Eye, Folder, Grid3x3, Image, Shapes } from 'lucide-react';
import { useCallback, useState } from 'react';
import type { Layer } from '../../../core/formats/maps/tile-map';
import { Checkbox } from '../../ui/Checkbox';
import { Tree } from '../../ui/tree/Tree';

const ICONS = { tiles: Grid3x3, objects: Shapes, picture: Image, group: Folder };

interface Props {
  readonly layers: readonly Layer[];
  readonly hidden: ReadonlySet<string>;
  readonly onHide: (layers: readonly Layer[], isHidden: boolean) => void;
}

export function LayerList({ layers, hidden, onHide }: Props) {
  const [selection, setSelection] = useState<string[]>([]);
  const [closed, setClosed] = useState<readonly string[]>([]);
  const isOpen = useCallback(({ id }: Layer) => !closed.includes(id), [closed]);
  const onOpenChange = ({ id }: Layer, opens: boolean) =>
    setClosed(opens ? closed.filter((other) => other !== id) : [...closed, id]);
  function toggle(chosen: readonly Layer[]) {
    const hides = chosen.some(({ id }) => !hidden.has(id));
    const label = hides ? 'Hide' : 'Show';
    return { label, icon: Eye, shortcuts: ['Space'], run: () => onHide(chosen, hides) };
  }
  return (
    <Tree
      label="Layers"
      nodes={layers}
      selection={selection}
      onSelect={(chosen) => setSelection(chosen.map(({ id }) => id))}
      {...(layers.some(({ children }) => children) && { isOpen, onOpenChange })}
      commands={(chosen) => [toggle(chosen)]}
      renderRow={(layer) => {
        const Icon = ICONS[layer.kind];
        return (
          <>
            <Checkbox
              label={`Show ${layer.name}`}
              hideLabel
              excludeFromTabOrder
              isSelected={!hidden.has(layer.id)}
              onChange={(isShown) => onHide([layer], !isShown)}
            />
            <Icon className="muted" />
            <span className="ellipsis">{layer.name}</span>
          </>
        );
      }}
    />
  );
}
