// A set's cells, and how an image gets into one.
import type { DragEvent } from 'react';
import { ProblemError } from '../../../core/base/problem';
import type { Assignment, Channel, Role } from '../../../core/context/set-choices';
import { nameOf, relativePath } from '../../../core/files/path';
import type { SetImage, TextureSet } from '../../../core/materials/generate/texture-sets';
import { isTextureFile, SOURCE_FORMATS } from '../../../core/textures/image-files';
import { pbrMapOf } from '../../../core/textures/pbr/map-names';
import { CELLS } from '../../../core/textures/pbr/recipes';
import { inputsOf, stemOf } from '../../../core/textures/pbr/sets';
import { isNormalMap } from '../../../core/textures/suffixes';
import type { DroppedItem } from '../../../platform/browser/drop';
import { useChoices } from '../../parts/materials/choices';
import { mapName } from '../../parts/materials/explain';
import { choose } from '../../parts/textures/settings';
import { edit } from '../../session/edit';
import { readDrop } from '../../session/import-drop';
import { showChoices } from '../../ui/choices';
import type { SetRow } from './rows';

/** The last one holds every other map that the template takes. */
export const COLUMNS = [
  { id: 'co', label: 'Colour' },
  { id: 'nohq', label: 'Normal' },
  { id: 'smdi', label: 'Specular' },
  { id: 'as', label: 'Shadow' },
  { id: '+', label: 'Others' },
] as const;

export type Cell = (typeof COLUMNS)[number]['id'];

const ROLE_LABELS: Record<Role, string> = {
  colour: 'Colour',
  opacity: 'Opacity',
  normal: 'Normal',
  roughness: 'Roughness',
  metal: 'Metal',
  specular: 'Specular',
  occlusion: 'Occlusion',
};

const ALIASES: Partial<Record<string, Cell>> = { ca: 'co', sm: 'smdi', ads: 'as' };

function columnOf(suffix: string): Cell {
  if (isNormalMap(`_${suffix}`)) return 'nohq';
  return ALIASES[suffix] ?? COLUMNS.find(({ id }) => id === suffix)?.id ?? '+';
}

/** One image for each map in the cell: the PAA, where there is or will be one. */
export function imagesIn({ images }: TextureSet, cell: Cell): SetImage[] {
  const inCell = images.filter(({ suffix }) => columnOf(suffix) === cell);
  const paaLast = inCell.toSorted(
    (a, b) => Number(a.extension === 'paa') - Number(b.extension === 'paa'),
  );
  return [...new Map(paaLast.map((image) => [image.suffix, image])).values()];
}

/** What can be put into a cell: roles, or the suffixes of the template's other maps. */
export function slotsOf({ template }: SetRow, cell: Cell): { key: string; label: string }[] {
  if (cell !== '+') return CELLS[cell].map((key) => ({ key, label: ROLE_LABELS[key] }));
  const keys = new Set(template.placeholders.flatMap(({ suffixes }) => suffixes.slice(0, 1)));
  return [...keys].flatMap((key) =>
    columnOf(key) === '+' ? { key, label: mapName({ suffixes: [key] }) } : [],
  );
}

/** Null empties the slot, and undefined gives it back to the names. */
export function assign(set: TextureSet, key: string, chosen: Assignment | null | undefined) {
  return choose(`Change the maps of ${set.name}`, [stemOf(set)], ({ maps }) => {
    const entries = Object.entries({ ...maps, [key]: chosen });
    const kept = entries.flatMap(([slot, one]) =>
      one === undefined ? [] : [[slot, one] as const],
    );
    return { maps: kept.length > 0 ? Object.fromEntries(kept) : undefined };
  });
}

export function assignment(set: TextureSet, path: string, channel: Channel, invert?: boolean) {
  const image = relativePath(set.folder, path);
  return { image, ...(channel !== 'rgb' && { channel }), ...(invert && { invert }) };
}

/** Where the image's name tells the channel, such as the green of an ORM for roughness, that is taken. */
export function putInSlot(set: TextureSet, key: string, path: string): Promise<boolean> {
  const { channel = 'rgb', invert } = inputsOf(path, pbrMapOf(path)?.kind.layout ?? {})[key] ?? {};
  return assign(set, key, assignment(set, path, channel, invert));
}

/** Opens the cell too, since the slot and the channel are only a first guess. */
export async function putInCell(row: SetRow, cell: Cell, path: string): Promise<void> {
  const { set } = row.material;
  const slots = slotsOf(row, cell);
  useChoices.setState({ selection: [row.id], openCell: cell });
  if (cell === '+' && slots.length > 1) {
    const commands = slots.map(({ key, label }) => ({
      label,
      run: () => putInSlot(set, key, path),
    }));
    await showChoices(nameOf(path), 'Which map is this?', commands);
    return;
  }
  const slot = slots.find(({ key }) => key in (pbrMapOf(path)?.kind.layout ?? {})) ?? slots[0];
  if (slot) await putInSlot(set, slot.key, path);
}

const DRAGGED_IMAGE = 'application/x-packwright-image';

export function dragSource(path: string) {
  return {
    draggable: true,
    onDragStart: ({ dataTransfer }: DragEvent) => dataTransfer.setData(DRAGGED_IMAGE, path),
  };
}

let lastTarget: ((path: string) => unknown) | undefined;

/** The window takes every drop of files, and hands on those that were over a cell. */
export async function dropOnCell(items: readonly DroppedItem[], folder: string): Promise<void> {
  const take = lastTarget;
  const image = items.find(({ name }) => isTextureFile(name));
  if (!image) throw new ProblemError('bad-image', `A cell takes a PAA, ${SOURCE_FORMATS} image.`);
  const { writes = [], present = [] } =
    (await readDrop([image], folder, { useInPlace: true })) ?? {};
  if (writes.length > 0 && !(await edit(`Add ${image.name}`, writes))) return;
  const path = present[0] ?? writes[0]?.path;
  if (path !== undefined) await take?.(path);
}

/** Takes an image of the project, or a file from outside, which is copied into the set's folder. */
export function dropTarget({ folder }: TextureSet, take: (path: string) => unknown) {
  const mark = ({ currentTarget }: DragEvent, isOver: boolean) =>
    currentTarget.toggleAttribute('data-receiving', isOver);
  const carriesImage = ({ dataTransfer }: DragEvent) => dataTransfer.types.includes(DRAGGED_IMAGE);
  return {
    'data-drop-cell': folder,
    onDragOver(event: DragEvent) {
      lastTarget = take;
      if (!carriesImage(event)) return;
      event.preventDefault();
      mark(event, true);
    },
    onDragLeave: (event: DragEvent) => carriesImage(event) && mark(event, false),
    onDrop(event: DragEvent) {
      mark(event, false);
      if (carriesImage(event)) take(event.dataTransfer.getData(DRAGGED_IMAGE));
    },
  };
}
