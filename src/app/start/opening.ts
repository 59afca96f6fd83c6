import { create } from 'zustand';
import type * as Sources from '../session/sources';

export const useIsOpening = create(() => false);

/** Loads the code that opens projects and runs it, while the start screen says so. */
export async function openWith(open: (sources: typeof Sources) => Promise<void>): Promise<void> {
  useIsOpening.setState(true);
  try {
    await open(await import('../session/sources'));
  } finally {
    useIsOpening.setState(false);
  }
}
