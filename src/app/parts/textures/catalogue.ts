import { useMemo } from 'react';
import { catalogueOf, conversionBehind } from '../../../core/textures/catalogue';
import type { Conversion } from '../../../core/textures/convert/plan';
import { useListingQuery } from '../../session/queries';
import { useConversionSettings } from './settings';

export function useCatalogue() {
  return useListingQuery(['texture-catalogue'], async ({ index, name }) =>
    catalogueOf((await index.walk()).files, name),
  );
}

/** How the PAA at `path` comes from its sources, by the person's present choices. */
export function useConversionBehind(path: string): Conversion | undefined {
  const { data } = useCatalogue();
  const settings = useConversionSettings();
  return useMemo(() => data && conversionBehind(data, path, settings), [data, path, settings]);
}
