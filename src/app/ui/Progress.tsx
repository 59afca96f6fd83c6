import { ProgressBar } from 'react-aria-components';

/** A total of 0 means that it is not known. */
export function Progress({ label, done, total }: { label: string; done: number; total: number }) {
  return (
    <ProgressBar
      className="progress"
      aria-label={label}
      value={done}
      maxValue={total}
      isIndeterminate={total === 0}
    >
      {({ percentage = 30 }) => <div style={{ width: `${percentage}%` }} />}
    </ProgressBar>
  );
}
