import type { Problem } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { nameOf } from '../../../core/files/path';
import { Button } from '../../ui/Button';
import { SeverityIcon } from '../../ui/SeverityIcon';
import './materials.css';

const MAX_SHOWN = 50;

interface Props {
  readonly label: string;
  readonly problems: readonly Problem[];
  /** Makes each problem's line a link. */
  readonly onOpen?: (problem: Problem) => void;
}

/** The problems of what is on screen, in a strip that scrolls when they are many. */
export function ProblemList({ label, problems, onOpen }: Props) {
  if (problems.length === 0) return null;
  return (
    <ul className="problem-list" aria-label={label} tabIndex={0}>
      {problems.slice(0, MAX_SHOWN).map((problem, at) => {
        const place =
          problem.line === undefined ? undefined : `${nameOf(problem.file)}:${problem.line}`;
        return (
          <li key={at} className={`banner ${problem.severity}`}>
            <SeverityIcon severity={problem.severity} />
            <span className="grow">{problem.message}</span>
            {place && onOpen ? (
              <Button variant="link" onPress={() => onOpen(problem)}>
                {place}
              </Button>
            ) : (
              place
            )}
          </li>
        );
      })}
      {problems.length > MAX_SHOWN && (
        <li className="note">And {count(problems.length - MAX_SHOWN, 'other')}.</li>
      )}
    </ul>
  );
}
