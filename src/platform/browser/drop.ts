import { joinPath } from '../../core/files/path';

export interface DroppedItem {
  readonly name: string;
  readonly isFolder: boolean;
  /** Only where the browser has the File System Access API. */
  readonly handle?: FileSystemHandle;
  readonly entry: FileSystemEntry;
}

/** Call it during the drop event: the browser takes the items away at the first `await`. */
export function takeDrop(transfer: DataTransfer): Promise<DroppedItem[]> {
  const taken = [...transfer.items].flatMap((item) => {
    const entry = item.webkitGetAsEntry();
    return entry ? { entry, handle: item.getAsFileSystemHandle?.().catch(() => null) } : [];
  });
  return Promise.all(
    taken.map(async ({ entry, handle }) => ({
      name: entry.name,
      isFolder: entry.isDirectory,
      handle: (await handle) ?? undefined,
      entry,
    })),
  );
}

/** Every file at or below the entries, by its path from them. */
export async function filesBelow(entries: readonly FileSystemEntry[]): Promise<Map<string, File>> {
  const files = new Map<string, File>();
  const visit = async (folder: string, entry: FileSystemEntry): Promise<void> => {
    const path = joinPath(folder, entry.name);
    if (entry.isFile) {
      files.set(
        path,
        await new Promise((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        ),
      );
    } else await Promise.all((await childrenOf(entry)).map((child) => visit(path, child)));
  };
  await Promise.all(entries.map((entry) => visit('', entry)));
  return files;
}

export async function childrenOf(folder: FileSystemEntry): Promise<FileSystemEntry[]> {
  const reader = (folder as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // Each call gives at most 100.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}
