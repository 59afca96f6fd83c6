import { useEffect, useMemo, useState } from 'react';
import { isCancellation } from '../../core/base/problem';
import { runYielding, type Steps } from '../../core/base/work';

const AT_ONCE_MS = 15;

/**
 * `useMemo` for work that may be long. What takes more than a frame goes on between events, and the
 * last result stands until it is done. Memoise `work`.
 */
export function useSliced<T>(work: () => Steps<T>): T | undefined {
  const run = useMemo(() => start(work()), [work]);
  const [latest, setLatest] = useState<IteratorReturnResult<T>>();
  if (run.step.done && latest !== run.step) setLatest(run.step);

  useEffect(() => {
    if (run.step.done) return;
    const stop = new AbortController();
    void runYielding(work(), stop.signal).then(
      (value) => stop.signal.aborted || setLatest({ done: true, value }),
      (error: unknown) => isCancellation(error) || reportError(error),
    );
    return () => stop.abort();
  }, [run, work]);
  return run.step.done ? run.step.value : latest?.value;
}

function start<T>(steps: Steps<T>) {
  const end = performance.now() + AT_ONCE_MS;
  let step = steps.next();
  while (!step.done && performance.now() < end) step = steps.next();
  return { step };
}
