import { isSkippedFolder } from '../../core/files/file-index';
import { isNotFound } from '../../core/files/file-system';
import { notify } from '../ui/notices';
import { announce } from './changes';
import type { ProjectSource } from './store';

/** Changes on disk come in bursts, which are taken as one. */
const BURST_MS = 60;

interface DiskWatch {
  /** Until this is called, changes are only collected. */
  readonly startAnnouncing: () => void;
  readonly stop: () => void;
}

/**
 * Starts watching the folder. Await it before reading the project, or a write in between is missed.
 */
export async function watchDisk({ name, folder }: ProjectSource): Promise<DiskWatch> {
  const changed = new Set<string>();
  let isAnnouncing = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush() {
    timer = undefined;
    if (changed.has('')) folder?.disk.list('').catch(tellIfGone);
    void announce({ paths: [...changed], listingChanged: true, onDisk: true });
    changed.clear();
  }
  function tellIfGone(error: unknown) {
    if (isNotFound(error))
      notify(
        `The folder ${name} was deleted or moved. It is read again if it comes back.`,
        'warning',
      );
  }
  function schedule() {
    if (isAnnouncing && changed.size > 0) timer ??= setTimeout(flush, BURST_MS);
  }
  const stopWatching = await folder?.disk.watch?.((paths) => {
    for (const path of paths) if (!path.split('/').some(isSkippedFolder)) changed.add(path);
    schedule();
  });
  return {
    startAnnouncing() {
      isAnnouncing = true;
      schedule();
    },
    stop() {
      stopWatching?.();
      clearTimeout(timer);
    },
  };
}
