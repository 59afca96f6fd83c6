import { foldName } from '../../../files/path';
import type { Value } from '../../../formats/json/value';
import type { TextEdit } from '../../../formats/text/edits';
import type { AssetEdit, Dialect, PackSource } from '../../dialect';
import type { AssetEntry, Name } from '../../document';
import { unsupported } from './editing';

const ONLY_A_PATH = 'An entry in this format is a path, and nothing more.';

/** How to edit a manifest that is nothing but a list of paths. */
export interface PathList {
  readonly items: readonly Name[];
  /** Whether two spellings mean one file. */
  readonly ignoresCase?: boolean;
  quote(path: string): string;
  insert(spelt: readonly string[], after: Name | undefined): TextEdit[];
  remove(items: readonly Name[]): TextEdit[];
  move(items: readonly Name[], before: Name | undefined): TextEdit[];
}

export function pathEntry(name: Name): AssetEntry {
  return { id: name.text, span: name.span, value: name.text, files: [name] };
}

/** The members of a dialect in which an asset's id, value and path are one. */
export function pathListMembers(listIn: (source: PackSource) => PathList) {
  return {
    legalId: (id, path) => path ?? id,
    assetFor: (path) => path,
    withFiles: ({ value }, [path]) => path ?? value,
    extrasOf: () => new Map(),
    rewriteNames(source, names) {
      const list = listIn(source);
      return Array.from(names, ([{ span }, path]) => ({ ...span, text: list.quote(path) }));
    },
    editAssets: (source, edit) => editPathList(listIn(source), edit),
  } satisfies Partial<Dialect>;
}

function editPathList(list: PathList, edit: AssetEdit): TextEdit[] {
  const fold = list.ignoresCase ? foldName : (path: string) => path;
  const itemsOf = (ids: readonly string[]) => {
    const wanted = new Set(ids.map(fold));
    return list.items.filter(({ text }) => wanted.has(fold(text)));
  };
  const itemOf = (id: string | undefined) => list.items.find(({ text }) => text === id);
  const assertNew = (paths: readonly string[], leaving: readonly string[] = []) => {
    const listed = new Set(list.items.map(({ text }) => fold(text)));
    for (const path of leaving) listed.delete(fold(path));
    for (const path of paths) {
      if (listed.has(fold(path))) throw unsupported(`"${path}" is listed already.`);
      listed.add(fold(path));
    }
  };

  switch (edit.kind) {
    case 'add': {
      const paths = edit.assets.map(({ value }) => asPath(value));
      assertNew(paths);
      const spelt = paths.map((path) => list.quote(path));
      return spelt.length === 0 ? [] : list.insert(spelt, itemOf(edit.after));
    }
    case 'remove':
      return list.remove(itemsOf(edit.ids));
    case 'rename':
      assertNew([...edit.ids.values()].map(asPath), [...edit.ids.keys()]);
      return list.items.flatMap(({ text, span }) => {
        const path = edit.ids.get(text);
        return path === undefined ? [] : { ...span, text: list.quote(path) };
      });
    case 'reorder':
      return list.move(itemsOf(edit.ids), itemOf(edit.before));
    case 'set': {
      const paths = edit.changes.map(
        ({ id, path, value }) => [id, asPath(path.length === 0 ? value : undefined)] as const,
      );
      return editPathList(list, { kind: 'rename', ids: new Map(paths) });
    }
    case 'rename-key':
      throw unsupported(ONLY_A_PATH);
  }
}

function asPath(value: Value | undefined): string {
  if (typeof value === 'string' && value !== '') return value;
  throw unsupported(ONLY_A_PATH);
}
