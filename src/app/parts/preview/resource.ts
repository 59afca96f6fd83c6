import { useEffect, useRef, useState } from 'react';
import { useReloading } from './PreviewFrame';

/** Registers a clean-up, to run when the loaded resource is no longer needed. */
export type Defer = (release: () => void) => void;

interface Outcome<T> {
  readonly value?: T;
  readonly error?: unknown;
}

/**
 * For what the garbage collector cannot free: a font in the page, a bitmap, GPU memory. The last
 * value stays until the next has loaded, and is released then or when the component goes.
 */
export function useResource<Source, T>(
  source: Source | undefined,
  load: (source: Source, defer: Defer) => Promise<T>,
): Outcome<T> & { readonly isReloading: boolean } {
  type Held = Outcome<T> & { readonly source?: Source; readonly release?: () => void };
  const [shown, setShown] = useState<Held>({});
  // The values yet to be released, oldest first. It is a list because React may never render some
  // of them.
  const { current: held } = useRef<Held[]>([]);

  useEffect(() => {
    if (source === undefined) return;
    let isWanted = true;
    const settle = (outcome: Held) => {
      if (!isWanted) return outcome.release?.();
      const next = { ...outcome, source };
      held.push(next);
      setShown(next);
    };
    acquire((defer) => load(source, defer)).then(settle, (error: unknown) => settle({ error }));
    return () => void (isWanted = false);
  }, [source, load, held]);

  useEffect(() => releaseAll(held.splice(0, held.indexOf(shown))), [shown, held]);
  useEffect(() => () => releaseAll(held.splice(0)), [held]);
  const { value, error } = shown;
  const isReloading = value !== undefined && shown.source !== source;
  useReloading(isReloading);
  return { value, error, isReloading };
}

/** Runs `load`. A failure releases at once all that it had made. */
export async function acquire<T>(load: (defer: Defer) => Promise<T>) {
  const deferred: (() => void)[] = [];
  const release = () =>
    deferred
      .splice(0)
      .reverse()
      .forEach((step) => step());
  try {
    return { value: await load((step) => deferred.push(step)), release };
  } catch (error) {
    release();
    throw error;
  }
}

function releaseAll(outcomes: readonly { release?: () => void }[]): void {
  for (const { release } of outcomes) release?.();
}
