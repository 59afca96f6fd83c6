import { useMemo } from 'react';
import { catalogueOf, conversionBehind } from '../../../core/textures/catalogue';
import type { Conversion } from '../../../core/textures/convert/plan';
import { useListingQuery } from '../../session/queries';
import { useProject } from '../../session/store';
import { exportsOf } from './exports';
import { useConversionSettings } from './settings';

export function useCatalogue() {
  const { sets } = useProject().settings;
  return useListingQuery(
    ['texture-catalogue', sets],
    async (project) =>
      catalogueOf((await project.index.walk()).files, (await exportsOf(project)).sets),
    { keepPrevious: true },
  );
}

/** How the PAA at `path` comes from its sources, by the person's present choices. */
export function useConversionBehind(path: string): Conversion | undefined {
  const { data } = useCatalogue();
  const settings = useConversionSettings();
  return useMemo(() => data && conversionBehind(data, path, settings), [data, path, settings]);
}
