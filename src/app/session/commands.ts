import { useLayoutEffect, useRef, useSyncExternalStore } from 'react';
import type { Command } from '../ui/command';

const offers = new Set<{ current: readonly Command[] }>();
const watchers = new Set<() => void>();

/** Puts commands in the palette and on their keys for as long as the component is on screen. */
export function useCommands(commands: readonly Command[]): void {
  const offer = useRef(commands);
  // Before the paint, so that a key works as soon as its control shows.
  useLayoutEffect(() => {
    offer.current = commands;
    offers.add(offer);
    watchers.forEach((watcher) => watcher());
  });
  useLayoutEffect(() => () => void offers.delete(offer), []);
}

/** The command with this id, while a component offers it. */
export function useOfferedCommand(id: string): Command | undefined {
  return useSyncExternalStore(watch, () => offeredCommands().find((each) => each.id === id));
}

/** `offeredCommands`, for a component that must also show those that are offered after it. */
export function useOfferedCommands(): Command[] {
  useSyncExternalStore(watch, () =>
    offeredCommands()
      .map(({ label, isDisabled }) => (isDisabled ? '' : label))
      .join('\n'),
  );
  return offeredCommands();
}

function watch(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

/** The commands of all components on screen, the most recently mounted first. */
export function offeredCommands(): Command[] {
  return [...offers].reverse().flatMap(({ current }) => current);
}
