// What is derived from files lives in react-query. The first part of a key says what outdates it.
import {
  keepPreviousData,
  QueryClient,
  skipToken,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Project } from '../../core/context/project';
import { foldersAbove } from '../../core/files/path';
import { session } from './store';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: Infinity,
      gcTime: 30_000,
      retry: false,
      networkMode: 'always',
      structuralSharing: false,
    },
  },
});

type Derive<T> = (project: Project, signal: AbortSignal) => Promise<T>;

interface Options {
  /** Shows the last result while the one for a new key is made. */
  readonly keepPrevious?: boolean;
  /** How long an unused result is kept, in milliseconds. */
  readonly gcTime?: number;
}

function useDerived<T>(
  key: readonly unknown[],
  derive: Derive<T> | undefined,
  { keepPrevious, ...options }: Options = {},
) {
  return useQuery({
    ...options,
    queryKey: key,
    queryFn: derive ? ({ signal }) => derive(session().project, signal) : skipToken,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  });
}

/** Derived from one file, and made again when that file changes. Without `derive` it waits. */
export function useFileQuery<T>(
  path: string,
  key: readonly unknown[],
  derive?: Derive<T>,
  options?: Options,
): UseQueryResult<T> {
  return useDerived(['file', path, ...key], derive, options);
}

/** Derived from file names only, and made again when a file appears or goes. */
export function useListingQuery<T>(
  key: readonly unknown[],
  derive?: Derive<T>,
  options?: Options,
): UseQueryResult<T> {
  return useDerived(['listing', ...key], derive, options);
}

/** Derived from any files, and made again after every change. */
export function useProjectQuery<T>(
  key: readonly unknown[],
  derive?: Derive<T>,
  options?: Options,
): UseQueryResult<T> {
  return useDerived(['project', ...key], derive, options);
}

/** Every file in the project, sorted. */
export function useAllFiles(): UseQueryResult<readonly string[]> {
  return useListingQuery(['all-files'], async ({ index }) => (await index.walk()).files);
}

export function outdateFiles(paths: readonly string[]): Promise<void> {
  const changed = new Set(paths);
  return outdate('file', (path) =>
    [path, ...foldersAbove(path)].some((above) => changed.has(above)),
  );
}

export async function outdate(
  scope: 'file' | 'listing' | 'project',
  matches: (second: string) => boolean = () => true,
): Promise<void> {
  const filter = {
    queryKey: [scope],
    predicate: ({ queryKey }: { queryKey: readonly unknown[] }) => matches(String(queryKey[1])),
  };
  // Invalidating alone would let a first fetch, begun before the change, stand.
  await queryClient.cancelQueries(filter);
  await queryClient.invalidateQueries(filter);
}
