// Choices that the browser keeps for one project folder. They are never written into the project.
import * as z from 'zod/mini';
import type { ProjectSource } from './store';

const VERSION = 1;

const keyOf = ({ id }: ProjectSource, name: string) => `${name}:${id}`;

/** Undefined if there is none, or none that this release can read. */
export function readPreference<T>(
  source: ProjectSource,
  name: string,
  schema: z.ZodMiniType<T>,
): T | undefined {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(keyOf(source, name)) ?? 'null');
    return z.object({ version: z.literal(VERSION), value: schema }).safeParse(stored).data?.value;
  } catch {
    return undefined;
  }
}

export function writePreference(source: ProjectSource, name: string, value: unknown): void {
  // Only folders get preferences: two drops of loose files may have the same id.
  if (!source.folder) return;
  try {
    localStorage.setItem(keyOf(source, name), JSON.stringify({ version: VERSION, value }));
  } catch {
    // Storage is full or switched off, and the choice lasts until the page closes.
  }
}
