import { useMemo } from 'react';
import { placeOf, type Problem, rowsOf, worstFirst } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { allowingForHiddenFiles } from '../../session/hidden-files';
import { openFile } from '../../session/navigation';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import './obstacles.css';

const MAX_ROWS = 50;

interface Props {
  /** What they stand in the way of: "export", "bundle" or "build". */
  readonly of: string;
  readonly problems: readonly Problem[];
  /** Called before a problem with a line leads to it. */
  readonly onLeave: () => void;
}

/** The problems of a plan, one row for each cause. */
export function Obstacles({ of, problems, onLeave }: Props) {
  const rows = useMemo(() => worstFirst(rowsOf(problems.map(allowingForHiddenFiles))), [problems]);
  if (rows.length === 0) return null;
  return (
    <div className="obstacles" role="group" aria-label={`Problems with the ${of}`} tabIndex={0}>
      {rows.slice(0, MAX_ROWS).map((problem, at) => (
        <Banner key={at} severity={problem.severity}>
          <span>
            {problem.line === undefined ? (
              problem.file
            ) : (
              <Button
                variant="link"
                onPress={() => {
                  onLeave();
                  void openFile(problem);
                }}
              >
                {placeOf(problem)}
              </Button>
            )}
            {problem.file && ': '}
            {problem.message}
          </span>
        </Banner>
      ))}
      {rows.length > MAX_ROWS && (
        <p className="note">And {count(rows.length - MAX_ROWS, 'more problem')}.</p>
      )}
    </div>
  );
}
