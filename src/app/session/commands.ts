import { useEffect, useRef } from 'react';
import type { Command } from '../ui/command';

const offers = new Set<{ current: readonly Command[] }>();

/** Puts commands in the palette and on their keys for as long as the component is on screen. */
export function useCommands(commands: readonly Command[]): void {
  const offer = useRef(commands);
  useEffect(() => {
    offer.current = commands;
  });
  useEffect(() => {
    offers.add(offer);
    return () => void offers.delete(offer);
  }, []);
}

/** The commands of all components on screen, the most recently mounted first. */
export function offeredCommands(): Command[] {
  return [...offers].reverse().flatMap(({ current }) => current);
}
