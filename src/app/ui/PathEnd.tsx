import type { ReactNode } from 'react';

interface Props {
  readonly children: ReactNode;
  readonly className?: string;
}

/** A path that loses its start, not its end, where there is no room. */
export function PathEnd({ children, className = '' }: Props) {
  return (
    <span
      className={`path-end ellipsis ${className}`}
      title={typeof children === 'string' ? children : undefined}
    >
      <bdi>{children}</bdi>
    </span>
  );
}
