const controller = new AbortController();
const interrupt = () => controller.abort();

/** Aborts at Ctrl+C, while `interruptibly` runs. A second one ends the process. */
export const interruption = controller.signal;

export async function interruptibly<T>(work: () => Promise<T>): Promise<T> {
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await work();
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
