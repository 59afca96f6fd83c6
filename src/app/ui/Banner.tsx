import type { ReactNode } from 'react';
import type { Severity } from '../../core/base/problem';
import { SeverityIcon } from './SeverityIcon';

interface Props {
  readonly severity: Severity;
  /** Use `div` where the children include a paragraph. */
  readonly as?: 'p' | 'div';
  readonly children: ReactNode;
}

/** A message across a panel, in the colour of its severity and after its icon. */
export function Banner({ severity, as: Tag = 'p', children }: Props) {
  return (
    <Tag className={`banner ${severity}`}>
      <SeverityIcon severity={severity} />
      {children}
    </Tag>
  );
}
