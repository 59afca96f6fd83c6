import { useMemo, useState } from 'react';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import type { Template } from '../../../core/materials/templates/template';
import { setTicked, useChoices } from '../../parts/materials/choices';
import { mapName } from '../../parts/materials/explain';
import { TickList } from '../../parts/materials/TickList';
import { useCommands } from '../../session/commands';
import { Checkbox } from '../../ui/Checkbox';
import { matcher } from '../../ui/matching';
import { SearchField } from '../../ui/TextField';
import { type Generation, isTicked } from './generation';
import { type Columns, SetRow } from './SetRow';

const ROOMY_COLUMNS = 6;

/** A row for each set, and a column for each map that the template takes. */
export function SetTable({ materials, template, shown }: Generation & { shown: PlannedMaterial }) {
  const { selection, ticks } = useChoices();
  const [filter, setFilter] = useState('');
  const columns = useMemo(() => columnsOf(template), [template]);
  const nodes = useMemo(() => {
    const matches = matcher(filter);
    return materials.flatMap((material) =>
      matches(material.set.id) ? { ...material.set, material } : [],
    );
  }, [materials, filter]);
  const isNodeTicked = ({ material }: { material: PlannedMaterial }) =>
    isTicked(material, template, ticks);
  const allTicked = nodes.length > 0 && nodes.every(isNodeTicked);
  const tickAll = (ticked: boolean) =>
    setTicked(
      nodes.map(({ id }) => id),
      ticked,
    );
  useCommands([
    { label: 'Tick all sets', isDisabled: allTicked, run: () => tickAll(true) },
    { label: 'Untick all sets', isDisabled: !nodes.some(isNodeTicked), run: () => tickAll(false) },
  ]);

  return (
    <>
      <div className="toolbar set-head">
        <Checkbox label="Generate all" hideLabel isSelected={allTicked} onChange={tickAll} />
        <SearchField label="Filter sets" value={filter} onChange={setFilter} />
        {[
          ...(columns.hasColour ? [['co']] : []),
          ...columns.placeholders.map((at) => template.placeholders[at]?.suffixes ?? []),
        ].map((suffixes, at) => (
          <span
            key={at}
            className="ellipsis muted mono"
            style={{ width: columns.size }}
            title={mapName({ suffixes })}
          >
            {suffixes[0]}
          </span>
        ))}
      </div>
      {nodes.length === 0 && <p className="note">No set matches. Try fewer words.</p>}
      <TickList
        label="Texture sets"
        verb="Generate"
        nodes={nodes}
        rowHeight={50}
        selection={selection.includes(shown.set.id) ? selection : [shown.set.id]}
        onSelect={(ids) => useChoices.setState({ selection: ids })}
        isTicked={isNodeTicked}
        onTick={setTicked}
        renderRow={({ material }) => (
          <SetRow material={material} template={template} columns={columns} />
        )}
      />
    </>
  );
}

/** A map that several placeholders take has one column. */
function columnsOf({ placeholders }: Template): Columns {
  const firsts = placeholders.map(({ suffixes }) => suffixes[0]);
  const distinct = [...firsts.keys()].filter((at) => firsts.indexOf(firsts[at]) === at);
  const hasColour = !firsts.includes('co') && !firsts.includes('ca');
  const amount = distinct.length + Number(hasColour);
  return {
    placeholders: distinct,
    hasColour,
    size: Math.floor(Math.min(40, (40 * ROOMY_COLUMNS) / amount)),
  };
}
