import { LIMITS } from '../../core/base/limits';
import { messageOf, ProblemError } from '../../core/base/problem';
import {
  type ArchiveContents,
  type ByteSource,
  pathOfEntry,
} from '../../core/files/archives/archive-format';
import { isInside, relativePath, segmentsOf } from '../../core/files/path';
import { PathTree } from '../../core/files/path-tree';
import type { RawName } from '../../core/formats/text/names';
import type { LoadOptions, Store, StoreWith } from '../types';
import { tidyPath } from './store';
import { sourceOf, tableStore } from './table';

export interface ArchiveOptions extends LoadOptions {
  /** The folder in the archive that is the store's root. */
  readonly basePath?: string;
}

interface Format {
  open(file: ByteSource): Promise<ArchiveContents>;
  /** Called only if some name is not UTF-8. */
  decodeNames(names: readonly RawName[]): Promise<string[]> | string[];
}

/** Reads an archive whole, and gives its entries as a store. One that climbs out refuses it all. */
export async function openArchive(
  format: Format,
  store: Store,
  archive: string,
  { basePath = '', ...options }: ArchiveOptions,
): Promise<StoreWith<'list'>> {
  const failing = (subject: string) => (error: unknown) => {
    const code = error instanceof ProblemError ? error.code : 'bad-archive';
    throw new ProblemError(code, `Cannot read ${subject}"${archive}": ${messageOf(error)}`);
  };
  const base = tidyPath(basePath.replace(/^[\\/]+/, ''));
  const file = sourceOf(await store.read(archive, options));
  const { entries } = await format.open(file).catch(failing(''));
  const raw = entries.map(({ name }) => name);
  const names = raw.every((name) => typeof name === 'string') ? raw : await format.decodeNames(raw);

  const tree = new PathTree<ByteSource>();
  for (const [at, entry] of entries.entries()) {
    const name = names[at] ?? '';
    const path = pathOfEntry(name);
    if (path === undefined || segmentsOf(path).length > LIMITS.depth) {
      const fault = path === undefined ? 'leads out of the archive' : 'lies too deep';
      return failing('')(new ProblemError('refused-entry', `its entry "${name}" ${fault}.`));
    }
    if (entry.kind !== 'file' || /[\\/]$/.test(name) || path === base || !isInside(base, path))
      continue;
    tree.setFile(relativePath(base, path), {
      size: entry.size,
      read: (start, end) => entry.read(start, end).catch(failing(`"${name}" in `)),
    });
  }
  if (base !== '' && tree.list('')?.length === 0)
    failing('')(new ProblemError('missing-file', `it has no files in "${base}".`));
  return tableStore(tree);
}
