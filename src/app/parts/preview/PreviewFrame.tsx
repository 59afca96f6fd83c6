import { useIsFetching } from '@tanstack/react-query';
import { FileX } from 'lucide-react';
import { createContext, type ReactNode, use, useEffect, useReducer } from 'react';
import { isNotFound } from '../../../core/files/file-system';
import { nameOf } from '../../../core/files/path';
import { Empty } from '../../ui/Empty';
import { ErrorBoundary, Failure } from '../../ui/Loaded';
import './previews.css';

/** Tells the frame around a preview how many more, or fewer, of its parts are loading again. */
const CountReloads = createContext<((change: 1 | -1) => void) | undefined>(undefined);

interface Props {
  readonly path: string;
  readonly className?: string;
  readonly children?: ReactNode;
}

/**
 * Keeps a preview's failure inside it, and says when what it shows is out of date: a change to the
 * file, or to any that it needs, has the file's queries run again.
 */
export function PreviewFrame({ path, className = 'fill', children }: Props) {
  const [reloads, count] = useReducer((sum: number, change: 1 | -1) => sum + change, 0);
  const rereads = useIsFetching({
    queryKey: ['file', path],
    predicate: ({ state }) => state.data !== undefined,
  });
  return (
    <div className={`preview-frame ${className}`}>
      <CountReloads value={count}>
        <ErrorBoundary key={path}>{children}</ErrorBoundary>
      </CountReloads>
      {reloads + rereads > 0 && (
        <span className="badge info loading" role="status">
          Reloading…
        </span>
      )}
    </div>
  );
}

export function useReloading(isReloading: boolean): void {
  const count = use(CountReloads);
  useEffect(() => {
    if (!isReloading) return;
    count?.(1);
    return () => count?.(-1);
  }, [count, isReloading]);
}

/** In place of a file that is missing, or that failed to be read. */
export function Unreadable({ path, error }: { path: string; error: unknown }) {
  if (!isNotFound(error)) return <Failure error={error} />;
  return (
    <Empty icon={FileX} title={`${nameOf(path)} is missing`}>
      It was moved or deleted, and shows here again if it comes back.
    </Empty>
  );
}
