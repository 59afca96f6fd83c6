import type { UseQueryResult } from '@tanstack/react-query';
import { CircleX } from 'lucide-react';
import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from '../../core/base/problem';
import { Empty } from './Empty';

export function Loading() {
  return <div className="empty loading">Loading…</div>;
}

export function Failure({ error }: { error: unknown }) {
  return <Empty icon={CircleX}>{messageOf(error)}</Empty>;
}

/** Shows a query's result, or that it is loading, or why it failed. */
export function Loaded<T>({
  query,
  children,
}: {
  query: UseQueryResult<T>;
  children: (data: T) => ReactNode;
}) {
  if (query.isError) return <Failure error={query.error} />;
  return query.isPending ? <Loading /> : children(query.data);
}

/** Keeps a failure, or the wait for code that loads on demand, inside one panel. A new `key` resets it. */
export class ErrorBoundary extends Component<
  { children: ReactNode },
  { failure?: { error: unknown } }
> {
  override state: { failure?: { error: unknown } } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: { error } };
  }

  override render() {
    const { failure } = this.state;
    return failure ? (
      <Failure error={failure.error} />
    ) : (
      <Suspense fallback={<Loading />}>{this.props.children}</Suspense>
    );
  }
}
