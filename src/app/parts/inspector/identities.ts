import { listIdentities, type Listing, readSidecar } from '../../../core/assets/sidecars/catalogue';
import { SIDECAR_EXTENSION } from '../../../core/assets/sidecars/sidecar';
import { extensionOf } from '../../../core/files/path';
import { useFileQuery, useProjectQuery } from '../../session/queries';
import { matcher } from '../../ui/matching';

const SHORTEST_UUID_START = 6;

/** The sidecar of a file or, for a sidecar, itself. Null if there is none that is understood. */
export function useSidecar(file: string) {
  const path = extensionOf(file) === SIDECAR_EXTENSION ? file : `${file}.${SIDECAR_EXTENSION}`;
  return useFileQuery(
    path,
    ['sidecar'],
    async (project) => (await readSidecar(project, path)) ?? null,
  );
}

export function useIdentities(): readonly Listing[] | undefined {
  return useProjectQuery(['identities'], listIdentities).data;
}

/** Searches addresses, and UUIDs from their start: a short word would occur in many. */
export function identitiesMatching(
  listings: readonly Listing[] | undefined,
  query: string,
): Listing[] {
  const typed = query.trim().toLowerCase();
  const matches = matcher(typed);
  if (typed === '') return [];
  return (listings ?? []).filter(
    ({ identity: { uuid, address = '' } }) =>
      (typed.length >= SHORTEST_UUID_START && uuid.startsWith(typed)) || matches(address),
  );
}
