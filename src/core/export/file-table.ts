// A flat Packfile lists the files that ship with it. A game then need not ask its server where they
// are, shows progress in bytes, and finds a UUID without reading sidecars. A bundle's also says
// what its files and frames were called, since games and mods go by those names.
import { readSidecar } from '../assets/sidecars/catalogue';
import { NIL_UUID, SIDECAR_EXTENSION } from '../assets/sidecars/sidecar';
import { compareText } from '../base/collections';
import type { Project } from '../context/project';
import { inParallel } from '../files/in-parallel';
import { folderOf, relativePath } from '../files/path';
import { mapOf } from '../formats/json/change';
import type { ValueMap } from '../formats/json/value';

export interface ShippedFile {
  /** From the same root as the pack's own path. */
  readonly path: string;
  readonly size: number;
  /** Its UUIDs and addresses. */
  readonly aliases?: readonly string[];
  /** Where it would lie, had a bundle not renamed it. */
  readonly source?: string;
  /** The pictures on it, if it is a page of an atlas. */
  readonly frames?: readonly ShippedFrame[];
}

interface ShippedFrame extends Pick<ShippedFile, 'aliases'> {
  readonly id: string;
  /** Where it would lie as a file. */
  readonly source: string;
}

/** The value of `FILE_TABLE` in the Packfile at `pack`. Its paths run from that pack's folder. */
export function fileTable(pack: string, files: readonly ShippedFile[]): ValueMap {
  const sizes: ValueMap = new Map();
  const aliases: ValueMap = new Map();
  const sources: ValueMap = new Map();
  const frames: ValueMap = new Map();
  const fromPack = (path: string) => relativePath(folderOf(pack), path);
  for (const file of files.toSorted((a, b) => compareText(a.path, b.path))) {
    const path = fromPack(file.path);
    sizes.set(path, { raw: String(file.size) });
    if (file.source !== undefined && file.source !== file.path)
      sources.set(path, fromPack(file.source));
    for (const alias of file.aliases ?? []) aliases.set(alias, path);
    for (const frame of file.frames ?? []) {
      frames.set(frame.id, fromPack(frame.source));
      for (const alias of frame.aliases ?? []) aliases.set(alias, fromPack(frame.source));
    }
  }
  const filled = Object.entries({ aliases, sources, frames }).filter(([, { size }]) => size > 0);
  return mapOf({ version: { raw: '1' }, sizes, ...Object.fromEntries(filled) });
}

/** Files of the project, as they ship unchanged. */
export async function shippedFiles(
  project: Project,
  paths: readonly string[],
): Promise<ShippedFile[]> {
  const files: ShippedFile[] = [];
  await inParallel(paths, async (path) => {
    const stat = await project.fs.stat(path).catch(() => undefined);
    if (stat) files.push({ path, size: stat.size, aliases: await aliasesOf(project, path) });
  });
  return files;
}

async function aliasesOf(project: Project, path: string): Promise<string[]> {
  const found = await project.index.findFile(`${path}.${SIDECAR_EXTENSION}`);
  const sidecar = found === undefined ? undefined : await readSidecar(project, found);
  return (sidecar?.identities ?? [])
    .flatMap(({ uuid, address = '' }) => [uuid, address])
    .filter((alias) => alias !== '' && alias !== NIL_UUID);
}
