import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import type { Presence } from '../../core/files/file-system';

/** A process id means something only on its own machine, and a folder may be shared. */
const PREFIX = `process-${createHash('sha256').update(hostname()).digest('hex').slice(0, 8)}-`;

export const processPresence: Presence = {
  identify: () => Promise.resolve(`${PREFIX}${process.pid}`),
  isAlive: (identity) =>
    Promise.resolve(
      identity.startsWith(PREFIX) ? isRunning(Number(identity.slice(PREFIX.length))) : undefined,
    ),
};

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
