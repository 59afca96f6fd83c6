import { createContext, use, useEffect } from 'react';

/** Tells the frame around a preview how many more, or fewer, of its parts are loading again. */
export const CountReloads = createContext<((change: 1 | -1) => void) | undefined>(undefined);

export function useReloading(isReloading: boolean): void {
  const count = use(CountReloads);
  useEffect(() => {
    if (!isReloading) return;
    count?.(1);
    return () => count?.(-1);
  }, [count, isReloading]);
}
