/* eslint-disable @typescript-eslint/require-await -- async turns each throw into a rejection */
import type { ByteSource } from '../../core/files/archives/archive-format';
import { notFound } from '../../core/files/file-system';
import { joinPath } from '../../core/files/path';
import type { PathTree } from '../../core/files/path-tree';
import type { StoreWith } from '../types';
import { tidyPath } from './store';

/** A store whose files are all known, as in memory or in an archive. */
export function tableStore(tree: PathTree<ByteSource>): StoreWith<'list'> {
  return {
    async read(path, options) {
      options?.signal?.throwIfAborted();
      const file = tree.file(tidyPath(path));
      if (!file) throw notFound(path);
      return file.read(0, file.size);
    },
    async list(written) {
      const folder = tidyPath(written);
      return (tree.list(folder) ?? []).map((entry) => ({
        ...entry,
        size: tree.file(joinPath(folder, entry.name))?.size,
      }));
    },
  };
}

/** Reading gives a copy, so that nobody can change the store's own bytes. */
export function sourceOf(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read: async (start, end) => new Uint8Array(bytes.subarray(start, end)),
  };
}
