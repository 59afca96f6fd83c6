// Each set with what the screen knows of it: its template, what uses it, and whether it is ticked.
import { useMemo } from 'react';
import { extensionOf } from '../../../core/files/path';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import { suitsTemplate } from '../../../core/materials/generate/texture-sets';
import type { LoadedTemplate } from '../../../core/materials/templates/load';
import type { Conversion } from '../../../core/textures/convert/plan';
import { useChoices } from '../../parts/materials/choices';
import type { Generation } from '../../parts/materials/generation';
import { changedCells, texturesDue } from '../../parts/materials/write-sets';
import { useConversionSettings } from '../../parts/textures/settings';
import { useGraphQuery } from '../../session/graph';
import { useAllFiles } from '../../session/queries';

export interface SetRow {
  readonly id: string;
  readonly name: string;
  readonly material: PlannedMaterial;
  readonly template: LoadedTemplate;
  /** The material that it has: its own, or else one that uses its maps. */
  readonly existing: string | undefined;
  /** The models that name its material or its textures. */
  readonly models: readonly string[];
  /** What writing it converts. */
  readonly due: readonly Conversion[];
  readonly isTicked: boolean;
}

const isMaterial = (path: string) => extensionOf(path) === 'rvmat';
const isModel = (path: string) => extensionOf(path) === 'p3d';

/** `isSettled` once it is known which sets have a material under another name. */
export function useRows({ materials, templates }: Generation) {
  const { ticks, madeWith } = useChoices();
  const settings = useConversionSettings();
  const files = useAllFiles().data;
  const mayHaveUsers = useMemo(() => files?.some((f) => isMaterial(f) || isModel(f)), [files]);
  const paths = useMemo(() => materials.flatMap(filesOfSet), [materials]);
  const { data: users, isError } = useGraphQuery(
    ['set-users', paths],
    mayHaveUsers ? (graph) => graph.namersOf(paths) : undefined,
    { keepPrevious: true },
  );
  const isSettled = mayHaveUsers === false || users !== undefined || isError;

  const rows = useMemo(
    () =>
      materials.map((material): SetRow => {
        const { set, files } = material;
        const template = templates.templateOf(set);
        const named = [...new Set(filesOfSet(material).flatMap((path) => users?.get(path) ?? []))];
        const existing = files[0].exists ? files[0].file : named.find(isMaterial);
        const due = texturesDue(set, settings, madeWith);
        const isNew = existing === undefined && suitsTemplate(set, template);
        const isChanged = due.length > 0 && changedCells(set, settings, madeWith).length > 0;
        const isTicked = !templates.isLost(set) && (ticks.get(set.id) ?? (isNew || isChanged));
        const models = named.filter(isModel);
        return { id: set.id, name: set.name, material, template, existing, models, due, isTicked };
      }),
    [materials, templates, users, ticks, settings, madeWith],
  );
  return { rows, isSettled };
}

function filesOfSet({ set, files }: PlannedMaterial): string[] {
  return [files[0].file, ...set.images.map(({ path }) => path)];
}
