// What is derived from files lives in react-query. A key's first part says which changes invalidate it.
import {
  CancelledError,
  keepPreviousData,
  type Query,
  skipToken,
  useQueries,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Project } from '../../core/context/project';
import { foldersAbove } from '../../core/files/path';
import { session, useSessionStore } from './store';

type Derive<T> = (project: Project, signal: AbortSignal) => Promise<T>;

interface Options {
  /** Shows the last result while the one for a new key is made. */
  readonly keepPrevious?: boolean;
  /** How long an unused result is kept, in milliseconds. */
  readonly gcTime?: number;
}

/** Query options for large data, which is kept only long enough to survive a change of view. */
export const SHORT_CACHE = { gcTime: 1500 };

/** Derived from one file, and made again when that file changes. Without `derive` it waits. */
export function useFileQuery<T>(
  path: string,
  key: readonly unknown[],
  derive?: Derive<T>,
  options?: Options,
): UseQueryResult<T> {
  return useDerived(['file', path, ...key], derive, options);
}

/**
 * Like `useFileQuery` outside a component, and kept for as long as the project is open. `derive`
 * must read the project that it is given, since a caller may outlast its own.
 */
export async function cachedForFile<T>(
  path: string,
  key: readonly unknown[],
  derive: (project: Project) => Promise<T>,
): Promise<T> {
  const { assertOpen, queryClient } = session().lifetime;
  try {
    return await queryClient.query({
      queryKey: ['file', path, ...key],
      queryFn: () => derive(session().project),
      gcTime: Infinity,
    });
  } catch (error) {
    assertOpen();
    // The file changed while it was being read.
    if (error instanceof CancelledError) return cachedForFile(path, key, derive);
    throw error;
  }
}

type Outcome<T> = { path: string } & ({ value: T } | { error: unknown });

/** Like `useFileQuery` for several files. The maps keep their identity until a result changes. */
export function useFileQueries<T>(
  paths: readonly string[],
  key: readonly unknown[],
  derive: (project: Project, path: string, signal: AbortSignal) => Promise<T>,
  { gcTime }: Pick<Options, 'gcTime'> = {},
) {
  const queries = [...new Set(paths)].map((path) => ({
    queryKey: ['file', path, ...key],
    ...(gcTime !== undefined && { gcTime }),
    queryFn: ({ signal }: { signal: AbortSignal }): Promise<Outcome<T>> =>
      derive(session().project, path, signal).then(
        (value) => ({ path, value }),
        (error: unknown) => ({ path, error }),
      ),
  }));
  return useQueries({ queries, combine: byPath<T> });
}

function byPath<T>(queries: readonly UseQueryResult<Outcome<T>>[]) {
  const results = new Map<string, T>();
  const failures = new Map<string, unknown>();
  for (const { data } of queries) {
    if (data && 'value' in data) results.set(data.path, data.value);
    else if (data) failures.set(data.path, data.error);
  }
  return { results, failures, isPending: queries.some((query) => query.isFetching) };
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

/** Every file or, until a large project has been listed, those near its root. */
export function useFilesSoFar(): readonly string[] | undefined {
  const all = useAllFiles().data;
  const first = useListingQuery(['first-files'], async ({ index }) => {
    const found: string[][] = [];
    for await (const files of index.firstFolders()) found.push(files);
    return found.flat().sort();
  }).data;
  return all ?? first;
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

/** A file query's result that also depends on files which no reference leads to. */
export interface Dependent {
  readonly dependsOn: (path: string) => boolean;
}

export function outdateFiles(paths: readonly string[]): Promise<void> {
  const changed = new Set(paths);
  return outdate('file', (path, result) => {
    const { dependsOn } = (result ?? {}) as Partial<Dependent>;
    if (dependsOn && paths.some(dependsOn)) return true;
    return [path, ...foldersAbove(path)].some((above) => changed.has(above));
  });
}

/** Invalidates the queries of a scope. `matches` tests the second part of their keys, and their results. */
export async function outdate(
  scope: 'file' | 'listing' | 'project',
  matches: (second: string, result: unknown) => boolean = () => true,
): Promise<void> {
  // A timer may fire after the project has closed.
  const queryClient = useSessionStore.getState().session?.lifetime.queryClient;
  const filter = {
    queryKey: [scope],
    predicate: ({ queryKey, state }: Query) => matches(String(queryKey[1]), state.data),
  };
  // Cancels first, since invalidating does not restart a first fetch that began before the change.
  await queryClient?.cancelQueries(filter);
  await queryClient?.invalidateQueries(filter);
}

/** Whether a button that acts on a query can be pressed. A refresh must not disable it mid-click. */
export function hasResult({ isSuccess, isPlaceholderData }: UseQueryResult): boolean {
  return isSuccess && !isPlaceholderData;
}

/** A query's result once any refresh under way has ended. Undefined if that fails. */
export async function latestResult<T>(query: UseQueryResult<T>): Promise<T | undefined> {
  let latest = query;
  while (latest.isFetching) latest = await latest.refetch({ cancelRefetch: false });
  return latest.isError ? undefined : latest.data;
}
