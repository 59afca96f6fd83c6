import { catalogueOf } from '../../core/textures/catalogue';
import { useListingQuery } from '../session/queries';

export function useCatalogue() {
  return useListingQuery(['texture-catalogue'], async ({ index, name }) =>
    catalogueOf((await index.walk()).files, name),
  );
}
