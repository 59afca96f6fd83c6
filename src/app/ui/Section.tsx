import type { ReactNode } from 'react';

/** A titled part of an inspector. */
export function Section({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section className="section stack" aria-label={title}>
      <div className="row">
        <h3 className="grow">{title}</h3>
        {action}
      </div>
      {children}
    </section>
  );
}
