import { useIsFetching } from '@tanstack/react-query';
import { type ReactNode, useReducer } from 'react';
import { Guarded } from '../../ui/Loaded';
import { CountReloads } from './reloading';
import './previews.css';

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
        <Guarded key={path}>{children}</Guarded>
      </CountReloads>
      {reloads + rereads > 0 && (
        <span className="badge info loading" role="status">
          Reloading…
        </span>
      )}
    </div>
  );
}
