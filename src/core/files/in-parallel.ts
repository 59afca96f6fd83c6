/** A browser's file operations are slow one by one, and gain little past this many at once. */
const IN_FLIGHT = 16;

/**
 * Runs `work` on a few items at a time. After a failure it starts no more, and throws only once
 * the rest have ended, so that nothing still writes while the caller cleans up.
 */
export async function inParallel<T>(
  items: readonly T[],
  work: (item: T) => Promise<unknown>,
): Promise<void> {
  const queue = items.values();
  const failures: unknown[] = [];
  const runLane = async () => {
    for (const item of queue) {
      await work(item).catch((error: unknown) => failures.push(error));
      if (failures.length > 0) return;
    }
  };
  await Promise.all(items.slice(0, IN_FLIGHT).map(runLane));
  if (failures.length > 0) throw failures[0];
}
