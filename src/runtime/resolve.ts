// Runs the resolver of `packwright check` on a store.
import { getOrCreate } from '../core/base/collections';
import { ProblemError } from '../core/base/problem';
import { extensionOf } from '../core/files/path';
import { locate } from '../core/formats/text/lines';
import { isRemote } from '../core/formats/url';
import { mayBePackfile, packfileReader } from '../core/packs/dialects/packfile/parse';
import type { AssetEntry } from '../core/packs/document';
import {
  detectDialect,
  type DialectReader,
  dialectsFor,
  originOf,
  type PackContext,
  type PackText,
  type ParsedPack,
} from '../core/packs/reader';
import { findPath } from '../core/packs/resolve/find-path';
import type { ResolvedPack } from '../core/packs/resolve/resolved';
import { resolveWith } from '../core/packs/resolve/resolver';
import { FileTable } from './file-table';
import FILE_TYPES from './file-types.json';
import { StoreFinder } from './finder';
import { hasExtension } from './loaders';
import { jsonTree, textOf } from './text';
import type { Loader, OpenOptions, Store } from './types';

/** What a dialect adds to its reader in a game. */
export interface GameDialect extends DialectReader {
  /** An entry's value, where that is more than its plain data. */
  valueFor?(entry: AssetEntry): unknown;
  /** Its loader options, under a Packfile's names. */
  optionsOf?(entry: AssetEntry, fileType: string | undefined): object;
  /** The other names that select it, such as its bundle's. */
  namesOf?(entry: AssetEntry): readonly string[];
}

export interface GamePack extends ParsedPack {
  readonly dialect: GameDialect;
}

export interface Resolution extends ResolvedPack<GamePack> {
  readonly context: PackContext & { readonly index: StoreFinder };
  readonly table: FileTable;
}

const BY_EXTENSION = new Map(
  Object.entries(FILE_TYPES).flatMap(([type, list]) =>
    list.split(' ').map((extension) => [extension, type]),
  ),
);

/** The type that a file's extension suggests. A loader's own extensions count too. */
function fileTypeOf(path: string, loaders: readonly Loader[] = []): string | undefined {
  return (
    BY_EXTENSION.get(extensionOf(path)) ??
    loaders.find((loader) => hasExtension(loader, path))?.name
  );
}

export async function resolveIn(
  store: Store,
  path: string,
  { loaders, dialects = [], signal }: OpenOptions,
): Promise<Resolution> {
  const index = new StoreFinder(store, signal);
  const context = {
    name: '',
    settings: {},
    index,
    typeNameOf: (file: string) => fileTypeOf(file, loaders),
  };
  const readers = [...(dialects as GameDialect[]), packfileReader];
  const table = new FileTable(index.sizes);
  const sources = new Map<string, Promise<PackText>>();
  const sourceAt = (file: string) =>
    getOrCreate(sources, file, async () =>
      sourceOf(file, await textOf(await store.read(file, { signal }))),
    );

  async function load(file: string): Promise<GamePack> {
    const source = await sourceAt(file);
    const detected = await detectDialect(readers, context, source);
    const dialect = detected ?? packfileReader;
    const document = await dialect.parse(source, context);
    // A manifest whose dialect was not passed would read as a Packfile with nothing in it.
    if (
      !detected &&
      (!mayBePackfile(source) || (document.unconvertible?.length && !document.diagnostics[0]))
    ) {
      const message = 'This is no Packfile. For the format of another engine, pass its dialect.';
      throw new ProblemError('not-a-pack', message);
    }
    if (dialect === packfileReader) table.take(source);
    const problems = locate(file, source.text, document.diagnostics);
    const origin = await originOf(context, file, { dialect, document });
    // The resolver asks about one name at a time, so the requests are started together here.
    const names = [...document.includes, ...document.assets.flatMap(({ files }) => files)];
    for (const { text } of index.lists ? [] : names)
      if (!isRemote(text)) findPath(context, origin, text).catch(() => undefined);
    return { path: file, source, dialect, document, problems, ...origin };
  }

  const isPack = async (file: string) => {
    const source =
      dialectsFor(readers, file).length > 0 && (await sourceAt(file).catch(() => undefined));
    return !!source && (await detectDialect(readers, context, source)) !== undefined;
  };
  const root = await load((index.lists ? await index.findFile(path) : undefined) ?? path);
  const resolve = () => resolveWith(context, { load, isPack }, root, signal);
  const first = await resolve();
  const resolved = index.searchedTooSoon ? await resolve() : first;
  index.signal = undefined;
  return { ...resolved, context, table };
}

function sourceOf(path: string, text: string): PackText {
  let json: PackText['json'] | undefined;
  const parse = () => (json ??= jsonTree(text));
  return {
    path,
    text,
    get json() {
      return parse();
    },
    jsonSoon: () => Promise.resolve(parse()),
  };
}
