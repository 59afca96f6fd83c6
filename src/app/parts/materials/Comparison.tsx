import { useMemo } from 'react';
import { differencesBetween } from '../../../core/materials/rvmat/differences';
import { DiffView } from '../../ui/editor';
import { Guarded } from '../../ui/Loaded';

/** The values that would change, then the text: a file laid out otherwise differs on every line. */
export function Comparison({
  path,
  before,
  after,
}: {
  path: string;
  before: string;
  after: string;
}) {
  const differences = useMemo(() => differencesBetween(before, after), [before, after]);
  return (
    <>
      <div className="differences" role="region" aria-label="Changed values" tabIndex={0}>
        {differences.length === 0 ? (
          <p className="note">The values are the same. Only their layout or the comments differ.</p>
        ) : (
          <table>
            <thead>
              <tr>
                <th>Value</th>
                <th>Now</th>
                <th>Generated</th>
              </tr>
            </thead>
            <tbody className="mono">
              {differences.map((difference) => (
                <tr key={difference.key}>
                  <td>{difference.key}</td>
                  <td>{difference.before ?? '–'}</td>
                  <td>{difference.after ?? '–'}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
      <Guarded>
        <DiffView path={path} before={before} after={after} />
      </Guarded>
    </>
  );
}
