/** An observer is mostly ready within this time, but a browser that has just started may take seconds. */
const PATIENCE_MS = 250;

/** Reports changed paths, and the empty path whenever anything may have changed unseen. */
export async function watchFolder(
  folder: FileSystemDirectoryHandle,
  onChange: (paths: readonly string[]) => void,
): Promise<() => void> {
  const stopped = new AbortController();
  const { signal } = stopped;
  const rescan = () => signal.aborted || onChange(['']);
  const rescanOnFocus = () => addEventListener('focus', rescan, { signal });

  if ('FileSystemObserver' in globalThis) {
    const observer = new FileSystemObserver((records) => onChange(records.flatMap(changedPaths)));
    signal.addEventListener('abort', () => observer.disconnect());
    const started = observer.observe(folder, { recursive: true }).catch(rescanOnFocus);
    const tooLong = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, true));
    const isLate = await Promise.race([started, tooLong]);
    if (isLate) void started.then(rescan);
  } else rescanOnFocus();
  return () => stopped.abort();
}

function changedPaths({
  relativePathComponents,
  relativePathMovedFrom,
}: FileSystemChangeRecord): string[] {
  const paths = [relativePathComponents, ...(relativePathMovedFrom ? [relativePathMovedFrom] : [])];
  return paths.map((segments) => segments.join('/')).filter((path) => !path.endsWith('.crswap'));
}
