import { useState } from 'react';
import { create, createStore, type StoreApi, useStore } from 'zustand';
import { getOrCreate } from '../../core/base/collections';
import type { Problem } from '../../core/base/problem';
import type { Project } from '../../core/context/project';
import type { FileSystem, ReadableFileSystem } from '../../core/files/file-system';
import type { MountRequest, OpenedMount } from '../../core/files/mounts';
import type { Overlay } from '../../core/files/overlay';
import type { StagingArea, Transition } from '../../core/files/staging-area';
import { type UnsavedChange, unsavedChanges } from '../../core/files/unsaved';
import type { CodePage } from '../../core/formats/text/code-pages';
import type { Lifetime } from './lifetime';

export interface Session {
  readonly lifetime: Lifetime;
  readonly source: ProjectSource;
  /** The source's files over its mounts, topmost first. The staging area lies over both. */
  readonly overlay: Overlay;
  readonly mounts: readonly MountEntry[];
  readonly staging: StagingArea;
  readonly project: Project;
  readonly settingsProblems: readonly Problem[];
  /** What a save would write. */
  readonly pending: readonly Transition[];
  /** `pending` as it is shown, where a move is one change. */
  readonly unsaved: readonly UnsavedChange[];
  readonly undoable: readonly Step[];
  readonly redoable: readonly Step[];
}

/** One undoable edit. */
export interface Step {
  readonly label: string;
  readonly transitions: readonly Transition[];
  /** Steps with the same key that follow each other quickly, as keystrokes do, are undone as one. */
  readonly mergeKey?: string;
  readonly at: number;
  /** The bytes that a batch of saved results holds in memory. */
  readonly cost?: number;
}

/** Where an open project's files come from. */
export interface ProjectSource {
  /** The same each time this project is opened. */
  readonly id: string;
  readonly name: string;
  readonly store: ReadableFileSystem;
  /** Present for a folder that the browser may be allowed to write to. */
  readonly folder?: {
    readonly handle: FileSystemDirectoryHandle;
    readonly disk: FileSystem;
    /** It was dropped, so `store` can read the names that the handle hides. */
    readonly seesHiddenFiles: boolean;
  };
  /** Where there is no folder: why it cannot be saved in place, as a sentence. */
  readonly readOnly?: string;
}

/** What a person has asked to mount. Only one with a handle can be remembered. */
export interface MountSource {
  readonly name: string;
  readonly at?: string;
  readonly handle?: FileSystemHandle;
  /** What the person chose for the names in an archive. */
  readonly codePage?: CodePage;
  /** Where there is no handle, or something that sees more than the handle does. */
  readonly files?: Pick<MountRequest, 'fs' | 'archive'>;
}

export interface MountEntry extends MountSource, OpenedMount {
  /** The browser wants a click before it lets a remembered handle be read again. */
  readonly needsAccess?: boolean;
}

export const useSessionStore = create<{ session?: Session }>(() => ({}));

/** The open project's state. Work that asks after the project has closed is thereby cancelled. */
export function session(): Session {
  const current = useSessionStore.getState().session;
  if (!current) throw new DOMException('No project is open.', 'AbortError');
  return current;
}

export function updateSession(change: Partial<Session>): void {
  useSessionStore.setState({ session: { ...session(), ...change } });
}

export function stagedIn({ pending }: StagingArea): Pick<Session, 'pending' | 'unsaved'> {
  return { pending, unsaved: unsavedChanges(pending) };
}

export function useSession<T>(select: (state: Session) => T): T {
  // The first session is the fallback, since a selector runs once more after its project closes.
  const [first] = useState(session);
  return useSessionStore((state) => select(state.session ?? first));
}

export function useProject(): Project {
  return useSession((state) => state.project);
}

/** A zustand store of which each open project has its own, made on first use. */
export function createForProject<State extends object>(initial: () => State) {
  const stores = new WeakMap<Lifetime, StoreApi<State>>();
  const storeOf = ({ lifetime }: Session) =>
    getOrCreate(stores, lifetime, () => createStore(initial));
  function useProjectStore(): State;
  function useProjectStore<T>(select: (state: State) => T): T;
  function useProjectStore(select = (state: State): unknown => state) {
    return useStore(useSession(storeOf), select);
  }
  return Object.assign(useProjectStore, {
    getState: () => storeOf(session()).getState(),
    setState: (change: Partial<State> | ((state: State) => Partial<State>)) =>
      storeOf(session()).setState(change),
  });
}
