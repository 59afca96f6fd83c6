import { create } from 'zustand';
import type * as Sources from '../session/sources';

export const useIsOpening = create(() => false);

/** Loads what an open project needs, while the person is still choosing one. */
export function prepareToOpen(): void {
  void Promise.allSettled([import('../session/sources'), import('../shell/Shell')]);
}

/** Loads the code that opens projects and runs it, while the start screen says so. */
export async function openWith(open: (sources: typeof Sources) => Promise<void>): Promise<void> {
  useIsOpening.setState(true);
  try {
    await open(await import('../session/sources'));
  } finally {
    useIsOpening.setState(false);
  }
}
