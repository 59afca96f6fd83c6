import type { Bytes } from '../base/bytes';
import { ProblemError } from '../base/problem';
import type { ProblemCode } from '../base/problem-codes';
import { archiveFormatOf } from './archives/registry';
import { CaseTwins } from './case-twins';
import type { Change, ChangeSet } from './changes';
import { ABSENT, type Content, contentAt, originOf, sameContent } from './content';
import {
  type Entry,
  listOrNothing,
  notFound,
  type ReadableFileSystem,
  type Stat,
} from './file-system';
import { type Link, type Links, realEntry, realPath } from './links';
import { folderOf, foldersAbove, joinPath, nameOf } from './path';
import { PathTree } from './path-tree';
import { realChanges } from './real-changes';

/** One path going from one content to another. */
export interface Transition {
  readonly path: string;
  readonly before: Content;
  readonly after: Content;
}

/** How much is read of files that are replaced or removed, so that undo still works after a save. */
const REMEMBERED_BYTES = { each: 8 * 1024 * 1024, inAll: 64 * 1024 * 1024 };

/** The transitions that undo these. */
export function reversed(transitions: readonly Transition[]): Transition[] {
  return transitions
    .map(({ path, before, after }) => ({ path, before: after, after: before }))
    .reverse();
}

/**
 * Unsaved changes laid over a store. Readers see the project as it will be once saved. A change is
 * kept under the real path of its file, so every link to that file shows it.
 */
export class StagingArea implements ReadableFileSystem {
  /** For each changed path: what the store held when it was first edited, and what it holds now. */
  readonly #pending = new Map<string, Transition>();
  #added: PathTree<true> | undefined;
  #modified = 0;
  #twins: CaseTwins;
  /** How many more bytes the change set in hand may remember. */
  #allowance = 0;
  readonly links?: Links;

  constructor(readonly store: ReadableFileSystem) {
    this.#twins = new CaseTwins(store, []);
    this.links = store.links && {
      at: async (path) => this.#linkAt(await this.#real(path, realEntry)),
      namesIn: async (folder) => this.#linksIn(await this.#real(folder)),
    };
  }

  get pending(): Transition[] {
    return [...this.#pending.values()];
  }

  /** Stages all of the changes or none, and returns what they did. */
  async apply(changes: ChangeSet): Promise<Transition[]> {
    const done: Transition[] = [];
    this.#twins = new CaseTwins(this.store, this.#pending.values());
    this.#allowance = REMEMBERED_BYTES.inAll;
    try {
      for await (const change of realChanges(this.#entries, changes)) {
        const transitions = await this.#transitionsOf(change);
        this.play(transitions);
        this.#twins.note(transitions);
        done.push(...transitions);
      }
    } catch (error) {
      this.play(reversed(done));
      throw error;
    }
    return done.filter(({ before, after }) => !sameContent(before, after));
  }

  /** Stages transitions made earlier: a redo, a reversed edit, a restored draft. */
  play(transitions: readonly Transition[]): void {
    for (const { path, after, ...transition } of transitions) {
      const { before } = this.#pending.get(path) ?? transition;
      if (sameContent(before, after)) this.#pending.delete(path);
      else this.#pending.set(path, { path, before, after });
    }
    this.#added = undefined;
    this.#modified = Date.now();
  }

  /** Lets the store show through again, once these paths are saved or their edits given up. */
  drop(paths: readonly string[]): void {
    for (const path of paths) this.#pending.delete(path);
    this.#added = undefined;
  }

  /** Forgets what a save has written. A path that was edited again meanwhile stays staged. */
  markSaved(saved: readonly Transition[]): void {
    for (const { path, before, after } of saved) {
      const latest = this.#pending.get(path)?.after ?? before;
      this.drop([path]);
      this.play([{ path, before: after, after: latest }]);
    }
  }

  async list(asked: string): Promise<Entry[]> {
    const folder = await this.#real(asked);
    const added = this.#addedTree().list(folder);
    if (!added && this.#pending.has(folder)) throw notFound(folder);
    const stored = await (added ? listOrNothing(this.store, folder) : this.store.list(folder));
    if (this.#pending.size === 0) return stored;
    const addedNames = new Set(added?.map((entry) => entry.name));
    const untouched = stored.filter(
      ({ name }) => !addedNames.has(name) && !this.#pending.has(joinPath(folder, name)),
    );
    return untouched.concat(
      (added ?? []).map((entry) => {
        const content = this.#pending.get(joinPath(folder, entry.name))?.after;
        if (content?.kind !== 'link') return entry;
        return { name: entry.name, kind: content.link.toFolder ? 'folder' : 'file', isLink: true };
      }),
    );
  }

  async stat(asked: string): Promise<Stat | undefined> {
    const path = await this.#real(asked);
    const content = this.#pending.get(path)?.after;
    if (content?.kind === 'stored') {
      const stat = await this.store.stat(content.path);
      return stat && { kind: stat.kind, size: stat.size, modified: stat.modified };
    }
    if (content?.kind === 'bytes') {
      return { kind: 'file', size: content.bytes.length, modified: this.#modified };
    }
    if (this.#addedTree().hasFolder(path)) return { kind: 'folder', size: 0, modified: 0 };
    return content ? undefined : this.store.stat(path);
  }

  async read(path: string): Promise<Bytes> {
    const backing = this.#backingOf(await this.#real(path));
    return typeof backing === 'string' ? this.store.read(backing) : backing;
  }

  async readRange(path: string, start: number, end: number): Promise<Bytes> {
    const backing = this.#backingOf(await this.#real(path));
    return typeof backing === 'string'
      ? this.store.readRange(backing, start, end)
      : backing.slice(start, end);
  }

  /** With nothing staged, the store follows the links by itself. */
  #real(path: string, follow = realPath): Promise<string> | string {
    return this.#entries && this.#pending.size > 0 ? follow(this.#entries, path) : path;
  }

  /** Answers for paths whose folders are real. */
  get #entries(): Pick<Links, 'at'> | undefined {
    return this.links && { at: (path) => this.#linkAt(path) };
  }

  async #linkAt(path: string): Promise<Link | undefined> {
    const content = this.#pending.get(path)?.after;
    if (!content) return this.#twins.links?.at(path);
    return content.kind === 'link' ? content.link : undefined;
  }

  async #linksIn(folder: string): Promise<string[]> {
    const stored = (await this.store.links?.namesIn(folder)) ?? [];
    const staged = this.pending.filter(
      ({ path, after }) => after.kind === 'link' && folderOf(path) === folder,
    );
    return stored
      .filter((name) => !this.#pending.has(joinPath(folder, name)))
      .concat(staged.map(({ path }) => nameOf(path)));
  }

  /** A file's staged bytes, or the path in the store that has them. */
  #backingOf(path: string): Bytes | string {
    const content = this.#pending.get(path)?.after;
    if (!content) return path;
    if (content.kind === 'bytes') return content.bytes;
    if (content.kind === 'stored') return content.path;
    throw notFound(path);
  }

  #addedTree(): PathTree<true> {
    if (this.#added) return this.#added;
    const tree = new PathTree<true>();
    for (const { path, after } of this.#pending.values()) {
      if (after.kind === 'folder') tree.addFolder(path);
      else if (after.kind !== 'absent') tree.setFile(path, true);
    }
    return (this.#added = tree);
  }

  async #current(path: string): Promise<Content> {
    return this.#pending.get(path)?.after ?? (await contentAt(this.#twins, path));
  }

  async #transitionsOf(change: Change): Promise<Transition[]> {
    switch (change.kind) {
      case 'write': {
        const { path, bytes, madeFrom, renews } = change;
        const current = await this.#claim(path, 'file');
        const before: Content =
          madeFrom && !this.#pending.has(path)
            ? { kind: 'bytes', bytes: madeFrom, origin: path }
            : await this.#remember(path, current);
        // No path starts with a slash, so a new file is never taken for one that was here before.
        const origin = originOf(before) ?? `/${path}`;
        return [
          { path, before, after: { kind: 'bytes', bytes, origin, ...(renews && { renews }) } },
        ];
      }
      case 'copy':
      case 'move': {
        const file = await this.#current(change.from);
        if (file.kind === 'absent' || file.kind === 'folder') throw notFound(change.from);
        if (change.from === change.to) return [];
        const departure = change.kind === 'move' ? [await this.#removal(change.from)] : [];
        this.#twins.note(departure);
        const before = await this.#claim(change.to, 'file');
        return [...departure, { path: change.to, before, after: file }];
      }
      case 'remove': {
        const { path, before, after } = await this.#removal(change.path);
        return [{ path, before: await this.#remember(path, before), after }];
      }
      case 'make-folder': {
        const { path, origin } = change;
        const before = await this.#claim(path, 'folder');
        return [{ path, before, after: { kind: 'folder', origin } }];
      }
      case 'relink': {
        const { path, from, to } = change;
        const before = await this.#current(path);
        if (before.kind !== 'link' || before.link.to !== from) return [];
        return [{ path, before, after: { kind: 'link', link: { ...before.link, to } } }];
      }
    }
  }

  async #remember(path: string, content: Content): Promise<Content> {
    if (content.kind !== 'stored' || this.#pending.has(path)) return content;
    if (content.size > Math.min(REMEMBERED_BYTES.each, this.#allowance)) return content;
    this.#allowance -= content.size;
    return { kind: 'bytes', bytes: await this.store.read(path), origin: path };
  }

  async #removal(path: string): Promise<Transition> {
    const before = await this.#current(path);
    const isOwn = this.#pending.has(path) || before.kind === 'link';
    const source = isOwn ? undefined : (await this.#twins.stat(path))?.source;
    if (source !== undefined) {
      const message = `"${path}" comes from the mount ${source}, so it cannot be moved or deleted.`;
      throw new ProblemError('read-only', message, { file: path });
    }
    return { path, before, after: ABSENT };
  }

  /** What is at `path` now, after checking that an entry of this kind can go there. */
  async #claim(path: string, kind: Entry['kind']): Promise<Content> {
    const refuse = (code: ProblemCode, message: string) =>
      new ProblemError(code, message, { file: path });
    const current = await this.#current(path);
    if (current.kind !== 'absent') {
      if ((current.kind === 'folder') === (kind === 'folder')) return current;
      throw refuse('exists', `"${path}" exists already, and is not a ${kind}.`);
    }
    for (const folder of foldersAbove(path)) {
      const { kind: above } = await this.#current(folder);
      if (above === 'folder') break;
      if (above === 'absent') continue;
      throw archiveFormatOf(folder)
        ? refuse('read-only', `"${folder}" is an archive, whose files can be read but not changed.`)
        : refuse('exists', `"${folder}" is a file, not a folder.`);
    }
    return current;
  }
}
