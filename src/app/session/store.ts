import { useState } from 'react';
import { create } from 'zustand';
import type { Problem } from '../../core/base/problem';
import type { Project } from '../../core/context/project';
import type { Overlay } from '../../core/files/overlay';
import type { Stage, Transition } from '../../core/files/stage';
import { type UnsavedChange, unsavedChanges } from '../../core/files/unsaved';
import type { MountEntry, ProjectSource } from './source';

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

export interface Session {
  /** New each time a project is opened, so that no view keeps state from the last one. */
  readonly opening: string;
  readonly source: ProjectSource;
  /** The source's files over its mounts, which run from the top down. The stage lies over both. */
  readonly overlay: Overlay;
  readonly mounts: readonly MountEntry[];
  readonly stage: Stage;
  readonly project: Project;
  readonly settingsProblems: readonly Problem[];
  /** What a save would write. */
  readonly pending: readonly Transition[];
  /** The same, as a person counts it. */
  readonly unsaved: readonly UnsavedChange[];
  readonly undoable: readonly Step[];
  readonly redoable: readonly Step[];
}

export const useSessionStore = create<{ session?: Session }>(() => ({}));

/** The open project's state. Only the start screen runs without one. */
export function session(): Session {
  const current = useSessionStore.getState().session;
  if (!current) throw new Error('No project is open.');
  return current;
}

export function updateSession(change: Partial<Session>): void {
  useSessionStore.setState({ session: { ...session(), ...change } });
}

export function stagedIn({ pending }: Stage): Pick<Session, 'pending' | 'unsaved'> {
  return { pending, unsaved: unsavedChanges(pending) };
}

export function useSession<T>(select: (state: Session) => T): T {
  // When the project closes, a view's selector runs once more before the view goes.
  const [first] = useState(session);
  return useSessionStore((state) => select(state.session ?? first));
}

export function useProject(): Project {
  return useSession((state) => state.project);
}

/** Calls `reset` whenever a project opens or closes, for state that must not outlast one. */
export function onProjectChange(reset: () => void): void {
  useSessionStore.subscribe((now, before) => {
    if (now.session?.opening !== before.session?.opening) reset();
  });
}

/** For work that waits. The result throws a cancellation once the project that is open now is not. */
export function guardProject(): () => void {
  const { opening } = session();
  return () => {
    if (useSessionStore.getState().session?.opening !== opening) throw projectClosed();
  };
}

export function projectClosed(): DOMException {
  return new DOMException('The project was closed.', 'AbortError');
}
