import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import type { Presence } from '../../core/files/file-system';

/** A process id means something only on its own machine, and a folder may be shared. */
const MACHINE = `${createHash('sha256').update(hostname()).digest('hex').slice(0, 8)}-`;
const KIND = 'process-';

/** Names this process among all that may write to a folder. */
export const PROCESS = `${MACHINE}${process.pid}`;

/** Undefined for one on another machine. */
export function isProcessAlive(name: string): boolean | undefined {
  return name.startsWith(MACHINE) ? isRunning(Number(name.slice(MACHINE.length))) : undefined;
}

export const processPresence: Presence = {
  identify: () => Promise.resolve(KIND + PROCESS),
  isAlive: (identity) =>
    Promise.resolve(
      identity.startsWith(KIND) ? isProcessAlive(identity.slice(KIND.length)) : undefined,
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
