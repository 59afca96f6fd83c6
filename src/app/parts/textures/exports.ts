// The open project's PBR exports. What is read from a model or a colour map is kept until it changes.
import pLimit from 'p-limit';
import { useMemo } from 'react';
import type { Project } from '../../../core/context/project';
import { type Exports, findExports } from '../../../core/textures/pbr/exports';
import { setsOfModel } from '../../../core/textures/pbr/model-sets';
import { isSeeThrough, undecidedColourOf } from '../../../core/textures/pbr/opacity';
import { texturePool } from '../../../platform/browser/texture-pool';
import { cachedForFile, useFileQueries, useProjectQuery } from '../../session/queries';

/** One at a time, which leaves a worker for the pictures on screen. */
const inTurn = pLimit(1);

export async function exportsOf(project: Project): Promise<Exports> {
  const { files } = await project.index.walk();
  return findExports(project, files, {
    readModel: (_, path) => cachedForFile(path, ['sets'], (open) => setsOfModel(open, path)),
  });
}

export function hasOpacity(colourMap: string): Promise<boolean> {
  return cachedForFile(colourMap, ['opacity'], ({ fs }) =>
    inTurn(() => isSeeThrough(fs, colourMap, texturePool)),
  );
}

/** The exports' colour maps that have been found to be see-through, so far. */
export function useSeeThrough(): readonly string[] {
  const { data: undecided = [] } = useProjectQuery(['undecided-colours'], async (project) =>
    (await exportsOf(project)).sets.flatMap((set) => undecidedColourOf(set) ?? []),
  );
  const { results } = useFileQueries(undecided, ['see-through'], (_, path) => hasOpacity(path));
  return useMemo(() => [...results].flatMap(([path, isSo]) => (isSo ? path : [])), [results]);
}
