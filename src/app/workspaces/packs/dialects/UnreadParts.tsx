import type { ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { openIn } from '../../../session/navigation';
import { Button } from '../../../ui/Button';
import { SeverityIcon } from '../../../ui/SeverityIcon';
import './dialects.css';

/** These say that the engine sees other entries than the tree shows. */
const CODES = ['computed', 'syntax', 'old-form'];
const MOST_SHOWN = 20;

export function UnreadParts({ resolved: { root } }: { resolved: ResolvedPack }) {
  const warnings = root.problems.filter(
    ({ code, severity }) => severity === 'warning' && CODES.includes(code),
  );
  if (warnings.length === 0) return null;
  return (
    <div className="unread-parts" role="group" aria-label="Warnings about the text">
      {warnings.slice(0, MOST_SHOWN).map((problem, at) => (
        <div key={at} className="banner warning">
          <SeverityIcon severity="warning" />
          <p className="grow">{problem.message}</p>
          <Button onPress={() => openIn('packs', problem.file, { ...problem })}>
            Go to line {problem.line}
          </Button>
        </div>
      ))}
    </div>
  );
}
