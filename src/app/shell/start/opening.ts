import { create } from 'zustand';
import type * as Sources from '../../session/sources';

export const useIsOpening = create(() => false);
/** A project is likely to be opened, so the app loads its shell. */
export const useIsPreparing = create(() => false);

/** Loads what an open project needs, while the person is still choosing one. */
export function prepareToOpen(): void {
  useIsPreparing.setState(true);
  import('../../session/sources').catch(() => undefined);
}

/** Loads the code that opens projects and runs it, while the start screen says so. */
export async function openWith(open: (sources: typeof Sources) => Promise<void>): Promise<void> {
  useIsOpening.setState(true);
  try {
    await open(await import('../../session/sources'));
  } finally {
    useIsOpening.setState(false);
  }
}
