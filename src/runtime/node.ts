// packwright/runtime/node. Every name that is exported here is promised for good.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FileIndex } from '../core/files/file-index';
import { Disk } from '../platform/node/disk';
import { watchFolder } from '../platform/node/watch-folder';
import { tidyPath, toBytes } from './stores/store';
import type { StoreWith } from './types';

/** A folder on disk. No path leaves it, not by a link either. */
export function folder(path: string | URL): StoreWith<'list' | 'write' | 'watch'> {
  const disk = new Disk(typeof path === 'string' ? resolve(path) : fileURLToPath(path));
  return {
    async read(file, options) {
      options?.signal?.throwIfAborted();
      return disk.read(tidyPath(file));
    },
    async list(inner) {
      // A disk that has listed a file trusts that it is no link, and a game runs for long.
      const entries = await new FileIndex(new Disk(disk.root)).listOnward(tidyPath(inner));
      return entries.map(({ name, kind }) => ({ name, kind }));
    },
    write: async (file, data) => disk.write(tidyPath(file), toBytes(data)),
    watch: (onChange) => watchFolder(disk.root, onChange),
  };
}
