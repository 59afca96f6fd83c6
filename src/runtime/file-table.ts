import { folderOf, resolvePath } from '../core/files/path';
import { propertyOf, valueOf } from '../core/formats/json/parse';
import { FILE_TABLE } from '../core/packs/dialects/packfile/parse';
import type { PackText } from '../core/packs/reader';
import { plainValue } from './text';

interface Written extends Partial<
  Record<'aliases' | 'sources' | 'frames', Record<string, string>>
> {
  readonly version?: number;
  readonly sizes?: Record<string, number>;
}

/** What flat packs and bundles say of their files. A source is a file's path before it was bundled. */
export class FileTable {
  /** Paths by UUID and address. */
  readonly aliases = new Map<string, string>();
  /** The renamed files' sources, and the other way round. */
  readonly sources = new Map<string, string>();
  readonly bundled = new Map<string, string>();
  /** By a pack's path, the sources of its frames by their entries' ids. */
  readonly frames = new Map<string, Map<string, string>>();

  constructor(private readonly sizes: Map<string, number>) {}

  take({ path, text, json }: PackText): void {
    const node = propertyOf(json.root, FILE_TABLE)?.value;
    const table = (node && plainValue(valueOf(node, text))) as Written | undefined;
    if (table?.version !== 1) return;
    const pathOf = (written: string) => resolvePath(folderOf(path), written) ?? '';
    const pathsIn = (list: Record<string, string> = {}) =>
      new Map(Object.entries(list).map(([key, file]) => [key, pathOf(file)]));
    for (const [file, size] of Object.entries(table.sizes ?? {}))
      this.sizes.set(pathOf(file), size);
    for (const [alias, file] of pathsIn(table.aliases)) this.aliases.set(alias, file);
    for (const [file, source] of pathsIn(table.sources)) {
      this.sources.set(pathOf(file), source);
      this.bundled.set(source, pathOf(file));
    }
    this.frames.set(path, pathsIn(table.frames));
  }
}
