/** An observer is mostly ready within this time. Chromium starts none until it has first been idle. */
const PATIENCE_MS = 250;
const RETRY_MS = 1000;

/** Reports changed paths, and the empty path whenever anything may have changed unseen. */
export async function watchFolder(
  folder: FileSystemDirectoryHandle,
  onChange: (paths: readonly string[]) => void,
): Promise<() => void> {
  const stopped = new AbortController();
  const { signal } = stopped;
  const rescan = () => signal.aborted || onChange(['']);
  // Without an observer, the person's return from another program is the sign of a change.
  addEventListener('focus', rescan, { signal });

  if ('FileSystemObserver' in globalThis) {
    const observer = new FileSystemObserver((records) => {
      onChange(records.flatMap(changedPaths));
      if (records.some(({ type }) => type === 'errored'))
        void resume(observer, folder, signal).then(rescan);
    });
    signal.addEventListener('abort', () => observer.disconnect());
    const started = observer.observe(folder, { recursive: true }).then(
      () => removeEventListener('focus', rescan),
      () => undefined,
    );
    const tooLong = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, true));
    const isLate = await Promise.race([started, tooLong]);
    if (isLate) void started.then(rescan);
  }
  return () => stopped.abort();
}

/** An observation ends with its folder. The handle stands for a path, so it leads to the next one there. */
async function resume(
  observer: FileSystemObserver,
  folder: FileSystemDirectoryHandle,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    try {
      await observer.observe(folder, { recursive: true });
      signal.throwIfAborted();
      return;
    } catch {
      observer.disconnect();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

function changedPaths({
  relativePathComponents,
  relativePathMovedFrom,
}: FileSystemChangeRecord): string[] {
  const paths = [relativePathComponents, ...(relativePathMovedFrom ? [relativePathMovedFrom] : [])];
  return paths.map((segments) => segments.join('/')).filter((path) => !path.endsWith('.crswap'));
}
