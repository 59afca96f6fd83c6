// A flat Packfile lists the files that ship with it. A game then need not ask its server where they
// are, shows progress in bytes, and finds a UUID without reading sidecars.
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
}

/** The value of `FILE_TABLE` in the Packfile at `pack`. Its paths run from that pack's folder. */
export function fileTable(pack: string, files: readonly ShippedFile[]): ValueMap {
  const sizes: ValueMap = new Map();
  const aliases: ValueMap = new Map();
  for (const file of files.toSorted((a, b) => compareText(a.path, b.path))) {
    const path = relativePath(folderOf(pack), file.path);
    sizes.set(path, { raw: String(file.size) });
    for (const alias of file.aliases ?? []) aliases.set(alias, path);
  }
  return mapOf({ version: { raw: '1' }, sizes, aliases: aliases.size > 0 ? aliases : undefined });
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
