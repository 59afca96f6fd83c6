import type { ByteSource } from '../../core/files/archives/archive-format';
import { PathTree } from '../../core/files/path-tree';
import type { StoreWith } from '../types';
import { tidyPath, toBytes } from './store';
import { sourceOf, tableStore } from './table';

interface Memory extends StoreWith<'list' | 'watch'> {
  write(path: string, data: string | Uint8Array): void;
  remove(path: string): void;
}

/** Strings or bytes by path. On top of an overlay, it takes the writes. */
export function memory(files: Readonly<Record<string, string | Uint8Array>> = {}): Memory {
  const tree = new PathTree<ByteSource>();
  const watchers = new Set<{ onChange(path: string): void }>();
  const tell = (path: string) => watchers.forEach((watcher) => watcher.onChange(path));
  const store: Memory = {
    ...tableStore(tree),
    write(path, data) {
      tree.setFile(tidyPath(path), sourceOf(toBytes(data)));
      tell(tidyPath(path));
    },
    remove(path) {
      if (!tree.file(tidyPath(path))) return;
      tree.delete(tidyPath(path));
      tell(tidyPath(path));
    },
    watch(onChange) {
      const watcher = { onChange };
      watchers.add(watcher);
      return () => void watchers.delete(watcher);
    },
  };
  for (const [path, data] of Object.entries(files)) store.write(path, data);
  return store;
}
