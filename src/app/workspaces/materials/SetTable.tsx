import { ArrowRightLeft, CircleHelp } from 'lucide-react';
import { useMemo, useState } from 'react';
import { nameOf } from '../../../core/files/path';
import type { Substitution } from '../../../core/materials/generate/fill';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import { colourMapOf, suitsTemplate } from '../../../core/materials/generate/texture-sets';
import type { Template } from '../../../core/materials/templates/template';
import { isPaa } from '../../../core/textures/image-files';
import { setTicked, useChoices } from '../../parts/materials/choices';
import { explain, mapName } from '../../parts/materials/explain';
import { TickList } from '../../parts/materials/TickList';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { useCommands } from '../../session/commands';
import { Checkbox } from '../../ui/Checkbox';
import { matcher } from '../../ui/matching';
import { SearchField } from '../../ui/TextField';
import { type Generation, isTicked } from './generation';

const ROOMY_COLUMNS = 6;

interface Columns {
  /** The colour map gets a column of its own where the template does not take it. */
  readonly hasColour: boolean;
  /** Indexes into the template's placeholders. */
  readonly placeholders: readonly number[];
  /** In CSS pixels. */
  readonly size: number;
}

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

interface RowProps {
  readonly material: PlannedMaterial;
  readonly template: Template;
  readonly columns: Columns;
}

function SetRow({ material: { set, files, substitutions }, template, columns }: RowProps) {
  const colour = colourMapOf(set);
  const colourSource = set.images.find(({ path }) => path === colour)?.madeFrom?.[0];
  const colourIsReady = colour !== undefined && isPaa(colour) && !colourSource;
  const isWanted = set.images.length === 0 || suitsTemplate(set, template);
  const state = files[0].exists ? 'has an RVMAT' : isWanted ? 'no RVMAT yet' : 'no map to use';
  return (
    <>
      <div className="grow set-name" title={files[0].file}>
        <div className="ellipsis">{set.name}</div>
        <div className="ellipsis muted">{[state, set.folder].filter(Boolean).join(' · ')}</div>
      </div>
      {columns.hasColour && (
        <MapCell
          label={`Colour: ${colour === undefined ? 'none' : nameOf(colour)}`}
          status={colour === undefined ? 'default' : colourIsReady ? 'found' : 'needs-conversion'}
          path={colourSource ?? colour}
          size={columns.size}
        />
      )}
      {columns.placeholders
        .flatMap((at) => substitutions[at] ?? [])
        .map((one, at) => (
          <MapCell
            key={at}
            label={`${mapName(one.placeholder)}: ${explain(one)}`}
            status={one.status}
            path={one.image?.madeFrom?.[0] ?? one.image?.path}
            size={columns.size}
          />
        ))}
    </>
  );
}

interface CellProps {
  readonly label: string;
  readonly status: Substitution['status'];
  readonly path: string | undefined;
  readonly size: number;
}

function MapCell({ label, status, path, size }: CellProps) {
  return (
    <span
      className={`map-cell ${status}`}
      role="img"
      aria-label={label}
      title={label}
      style={{ width: size, height: size }}
    >
      {path !== undefined && <Thumbnail path={path} size={size} />}
      {status === 'unchecked' && <CircleHelp />}
      {(status === 'needs-conversion' || status === 'not-accepted') && (
        <ArrowRightLeft className="flag" />
      )}
    </span>
  );
}
