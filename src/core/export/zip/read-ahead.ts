const MOST_ITEMS = 16;
const MOST_BYTES = 16 * 1024 * 1024;

/** Each item's result in order, with the next few already under way. `costOf` is in bytes held. */
export async function* readAhead<Item, Result>(
  items: readonly Item[],
  costOf: (item: Item) => number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<readonly [Item, Result]> {
  const started: Promise<readonly [Item, Result]>[] = [];
  let held = 0;
  async function* drain(until: () => boolean) {
    for (let oldest; !until() && (oldest = started.shift());) {
      const done = await oldest;
      held -= costOf(done[0]);
      yield done;
    }
  }
  for (const item of items) {
    const running = start(item).then((result) => [item, result] as const);
    // A failure is thrown in its turn, or not at all if an earlier one ends the loop.
    running.catch(() => undefined);
    started.push(running);
    held += costOf(item);
    yield* drain(() => started.length < MOST_ITEMS && held < MOST_BYTES);
  }
  yield* drain(() => false);
}
