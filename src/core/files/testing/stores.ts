import { FileIndex } from '../file-index';
import { MemoryFileSystem } from '../memory-file-system';
import { folderOf, joinPath, nameOf } from '../path';

export const bytes = (text) => new TextEncoder().encode(text);
export const text = (data) => new TextDecoder().decode(data);
export const write = (path, content) => ({ kind: 'write', path, bytes: bytes(content) });
export const move = (from, to) => ({ kind: 'move', from, to });
export const remove = (path) => ({ kind: 'remove', path });

const READS = ['list', 'stat', 'read', 'readRange'];
const WRITES = ['write', 'move', 'remove', 'makeFolder', 'makeLink'];

/** Everything in a store, dot folders included. A folder's value is null. */
export async function treeOf(fs, folder = '') {
  const tree = {};
  for (const { name, kind } of await fs.list(folder)) {
    const path = joinPath(folder, name);
    if (kind === 'file') tree[path] = text(await fs.read(path));
    else Object.assign(tree, { [path]: null }, await treeOf(fs, path));
  }
  return tree;
}

/** The store, with `around(name, args, proceed)` standing in for each operation. */
export function intercepted(fs, around) {
  const wrap = (name) => [
    name,
    async (...args) =>
      around(name, args, (...other) => fs[name](...(other.length > 0 ? other : args))),
  ];
  const names = [...READS, ...WRITES].filter((name) => name in fs);
  return { presence: fs.presence, links: fs.links, ...Object.fromEntries(names.map(wrap)) };
}

/** A store whose writing operations are numbered from 0, and throw where `fails` says so. */
export function faulty(fs, fails) {
  const store = intercepted(fs, (name, args, proceed) => {
    if (WRITES.includes(name) && fails(store.steps++, name, args)) throw new Error('Injected.');
    return proceed();
  });
  return Object.assign(store, { steps: 0 });
}

/** Finds names in any letter case and keeps their spelling, as Windows and macOS do. */
export function caseBlindStore(files) {
  const fs = new MemoryFileSystem(files);
  const spelt = async (path) =>
    (await new FileIndex(fs).find(path))?.path ??
    joinPath(await spelt(folderOf(path)), nameOf(path));
  return intercepted(fs, async (name, [path, ...rest], proceed) =>
    proceed(await spelt(path), ...(name === 'move' ? [await spelt(rest[0])] : rest)),
  );
}
