import { setTimeout as pause } from 'node:timers/promises';

/** Virus scanners, indexers and sync clients open each new file for a moment. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1600];
/** A read that is denied is seldom allowed later, and a project may hold many such folders. */
const PAUSES_FOR_DENIED_READ = 3;

/** Tries again for some three seconds while another program has the file open. */
export async function retryIfBusy<T>(
  purpose: 'read' | 'change',
  attempt: () => Promise<T>,
): Promise<T> {
  for (const [tries, ms] of PAUSES_MS.entries()) {
    try {
      return await attempt();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows denies replacing a file that is open, and any use of one that is being deleted.
      const isDenied = process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES');
      const mayPass = isDenied && (purpose === 'change' || tries < PAUSES_FOR_DENIED_READ);
      if (code !== 'EBUSY' && !mayPass) throw error;
    }
    await pause(ms);
  }
  return attempt();
}
