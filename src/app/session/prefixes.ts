import * as z from 'zod/mini';
import type { Root } from '../../core/context/roots';
import { givenPrefix } from '../../core/materials/game-paths/prefixes';
import { announce } from './changes';
import { readPreference, writePreference } from './preferences';
import { type ProjectSource, session, updateSession } from './store';

const NAME = 'game-paths';
const schema = z.array(z.object({ folder: z.string(), gamePath: z.string() }));

/** The game paths that the person set when this folder was last open. */
export function rememberedPrefixes(source: ProjectSource): Root[] {
  const stored = readPreference(source, NAME, schema) ?? [];
  return stored.map(({ folder, gamePath }) => givenPrefix(folder, gamePath));
}

/** Sets a folder's game path for every view of the project. Undefined takes the setting back. */
export function setGamePath(folder: string, typed: string | undefined): void {
  const { project, source } = session();
  const others = (project.prefixes ?? []).filter((prefix) => prefix.folder !== folder);
  const prefixes = typed === undefined ? others : [...others, givenPrefix(folder, typed)];
  updateSession({ project: { ...project, prefixes } });
  writePreference(
    source,
    NAME,
    prefixes.map((prefix) => ({ folder: prefix.folder, gamePath: prefix.value })),
  );
  void announce({ paths: [], listingChanged: false }, { typing: true });
}
