import { ArrowRightLeft, ChevronDown, ChevronRight, type LucideIcon, Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { nameOf } from '../../../core/files/path';
import { suitsTemplate } from '../../../core/materials/generate/texture-sets';
import { sourcesOf } from '../../../core/textures/convert/recipe';
import { setTicked, useChoices } from '../../parts/materials/choices';
import { chooseTemplate, labelOfTemplate } from '../../parts/materials/set-templates';
import { TickList } from '../../parts/materials/TickList';
import { Thumbnail } from '../../parts/preview/Thumbnail';
import { useCommands } from '../../session/commands';
import { openIn } from '../../session/navigation';
import { Button } from '../../ui/Button';
import { Checkbox } from '../../ui/Checkbox';
import type { Command } from '../../ui/command';
import { matcher } from '../../ui/matching';
import { CommandIconButton, MenuButton } from '../../ui/Menu';
import { PathEnd } from '../../ui/PathEnd';
import { SearchField } from '../../ui/TextField';
import { COLUMNS, dropTarget, imagesIn, putInCell } from './cells';
import type { SetRow } from './rows';
import { useTemplateOptions } from './TemplateTab';

const CELL_SIZE = 36;

interface Props {
  readonly rows: readonly SetRow[];
  readonly shown: SetRow;
  readonly game: string | undefined;
  readonly add: Command & { icon: LucideIcon };
}

/** A row for each set: its tick, its maps and its template. */
export function SetTable({ rows, shown, game, add }: Props) {
  const selection = useChoices((choices) => choices.selection);
  const [filter, setFilter] = useState('');
  const templates = useTemplateOptions(game);
  const nodes = useMemo(() => {
    const matches = matcher(filter);
    return rows.filter(({ id }) => matches(id));
  }, [rows, filter]);
  const ticked = nodes.filter(({ isTicked }) => isTicked).length;
  const allTicked = ticked > 0 && ticked === nodes.length;
  const tickAll = (isTicked: boolean) =>
    setTicked(
      nodes.map(({ id }) => id),
      isTicked,
    );
  const openMaps = () => useChoices.setState({ openCell: 'co' });
  useCommands([
    { label: 'Tick all sets', isDisabled: allTicked, run: () => tickAll(true) },
    { label: 'Untick all sets', isDisabled: ticked === 0, run: () => tickAll(false) },
    { label: 'Assign images to the set', subject: shown.name, run: openMaps },
  ]);

  return (
    <>
      <div className="toolbar set-head">
        <Checkbox
          label="Generate all"
          hideLabel
          isSelected={allTicked}
          isIndeterminate={ticked > 0 && !allTicked}
          onChange={tickAll}
        />
        <SearchField label="Filter sets" value={filter} onChange={setFilter} />
        <CommandIconButton command={add} />
        {COLUMNS.map(({ id, label }) => (
          <span key={id} className="column muted mono" title={label}>
            {id}
          </span>
        ))}
        <span className="set-template muted">Template</span>
      </div>
      {nodes.length === 0 && <p className="note">No set matches. Try fewer words.</p>}
      <TickList
        label="Texture sets"
        verb="Generate"
        nodes={nodes}
        rowHeight={48}
        selection={selection.includes(shown.id) ? selection : [shown.id]}
        onSelect={(ids) => useChoices.setState({ selection: ids })}
        onAction={openMaps}
        isTicked={({ isTicked }) => isTicked}
        onTick={setTicked}
        renderRow={(row) => <Row row={row} templates={templates} />}
      />
    </>
  );
}

function Row({
  row,
  templates,
}: {
  row: SetRow;
  templates: ReturnType<typeof useTemplateOptions>;
}) {
  const { material, template, existing, isTicked } = row;
  const { set } = material;
  const choices = templates.map(({ id }) => ({
    label: labelOfTemplate(id),
    subject: id,
    run: () => chooseTemplate([set], id),
  }));
  return (
    <>
      <div className="grow set-name">
        <div className="row">
          <PathEnd>{set.name}</PathEnd>
        </div>
        <div className="ellipsis muted">
          {[stateOf(row), set.folder].filter(Boolean).join(' · ')}
        </div>
      </div>
      {COLUMNS.map((column) => (
        <MapCell key={column.id} row={row} column={column} />
      ))}
      <div className="set-template">
        {existing !== undefined && !isTicked ? (
          <Button
            variant="quiet"
            excludeFromTabOrder
            aria-label={`Open ${nameOf(existing)}`}
            onPress={() => openIn('materials', existing)}
          >
            Open <ChevronRight />
          </Button>
        ) : (
          <MenuButton label="Templates" commands={choices}>
            <AriaButton
              className="input"
              excludeFromTabOrder
              aria-label={`Template of ${set.name}`}
            >
              <span className="grow ellipsis">{labelOfTemplate(template.name)}</span>
              <ChevronDown className="muted" />
            </AriaButton>
          </MenuButton>
        )}
      </div>
    </>
  );
}

function stateOf({ material: { set, files }, template, existing }: SetRow): string {
  if (files[0].exists) return 'has a material';
  if (existing !== undefined) return `used by ${nameOf(existing)}`;
  return set.images.length === 0 || suitsTemplate(set, template)
    ? 'new'
    : 'no map its template uses';
}

function MapCell({ row, column }: { row: SetRow; column: (typeof COLUMNS)[number] }) {
  const { set } = row.material;
  const isOpen = useChoices(
    ({ openCell, selection }) => openCell === column.id && selection.at(-1) === row.id,
  );
  const maps = imagesIn(set, column.id).map(({ path }) => {
    const due = row.due.find(({ to }) => to === path);
    return { path, sources: due && sourcesOf(due.recipe) };
  });
  const [first] = maps;
  const contents = maps.map(({ path, sources }) =>
    sources ? `${nameOf(path)}, from ${sources.map(nameOf).join(' and ')}` : nameOf(path),
  );
  const label = `${column.label}: ${contents.join('; ') || 'none'}`;
  return (
    <span title={label} {...dropTarget(set, (path) => putInCell(row, column.id, path))}>
      <AriaButton
        className={`map-cell ${first ? '' : 'vacant'}`}
        excludeFromTabOrder
        aria-label={label}
        aria-expanded={isOpen}
        onPress={() =>
          useChoices.setState({ selection: [row.id], openCell: isOpen ? undefined : column.id })
        }
      >
        {first ? <Thumbnail path={first.sources?.[0] ?? first.path} size={CELL_SIZE} /> : <Plus />}
        {maps.some(({ sources }) => sources) && <ArrowRightLeft className="flag" />}
        {maps.length > 1 && <span className="amount">{maps.length}</span>}
      </AriaButton>
    </span>
  );
}
