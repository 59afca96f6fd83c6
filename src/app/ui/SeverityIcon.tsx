import { CircleX, Info, TriangleAlert } from 'lucide-react';
import type { Severity } from '../../core/base/problem';

const ICONS = { error: CircleX, warning: TriangleAlert, info: Info };

export function SeverityIcon({ severity }: { severity: Severity }) {
  const Icon = ICONS[severity];
  return <Icon className={severity} role="img" aria-label={severity} />;
}
