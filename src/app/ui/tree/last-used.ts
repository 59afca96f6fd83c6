import { useEffect, useRef } from 'react';
import type { Command } from '../command';

let lastUsed: { current: () => Command[] } | undefined;

/** What can be done with the selected rows of the tree that had the focus last. */
export function selectedRowCommands(): Command[] {
  return lastUsed?.current() ?? [];
}

/** Returns what a tree calls when it gets the focus. */
export function useLastUsed(commands: () => Command[]): () => void {
  const offer = useRef(commands);
  useEffect(() => {
    offer.current = commands;
  });
  useEffect(
    () => () => {
      if (lastUsed === offer) lastUsed = undefined;
    },
    [],
  );
  return () => (lastUsed = offer);
}
