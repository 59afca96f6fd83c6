import { useMemo } from 'react';
import { typeOf } from '../../../core/assets/registry';
import type { Project } from '../../../core/context/project';
import { type FileBytes, readBytes, readNamed, useFileBytes } from '../../parts/preview/file-bytes';
import { SHORT_CACHE, useFileQueries, useListingQuery } from '../../session/queries';

/** A model, with all that it names already read. */
export interface ModelFiles extends FileBytes {
  /** By the name as it is written: the file, or why it cannot be read. A missing one is left out. */
  readonly named: ReadonlyMap<string, FileBytes | Error>;
}

/** Gives nothing until every file is read, and a new value when any of them changes. */
export function useModelFiles(path: string) {
  const model = useFileBytes(path);
  const scan = model.data && ((project: Project) => filesNamedBy(project, path));
  const names = useListingQuery(['files-named', path, model.dataUpdatedAt], scan, SHORT_CACHE);
  const { results, isPending } = useFileQueries(
    [...(names.data?.values() ?? [])],
    ['named-bytes'],
    readNamed,
    SHORT_CACHE,
  );
  const files = useMemo(
    () =>
      model.data && names.data && !isPending
        ? withNamed(model.data, names.data, results)
        : undefined,
    [model.data, names.data, results, isPending],
  );
  return { files, error: model.error ?? names.error };
}

export async function readModelFiles(project: Project, path: string): Promise<ModelFiles> {
  const names = await filesNamedBy(project, path);
  const read = new Map<string, FileBytes | Error>();
  for (const file of new Set(names.values())) read.set(file, await readNamed(project, file));
  return withNamed(await readBytes(project, path), names, read);
}

/** The path of each file that a model names, found by the same scan that checks and exports use. */
async function filesNamedBy(project: Project, path: string): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const { target, label, path: file } of await referencesIn(project, path)) {
    if (file === undefined) continue;
    names.set(target, file);
    if (label !== 'materials') continue;
    for (const map of await referencesIn(project, file).catch(() => []))
      if (map.path !== undefined) names.set(nameInLibrary(target, map.target), map.path);
  }
  return names;
}

async function referencesIn(project: Project, path: string) {
  return (await (await typeOf(project, path))?.scan?.(project, path))?.references ?? [];
}

/** The name under which `named` has a file that one of an OBJ's material libraries names. */
function nameInLibrary(library: string, name: string): string {
  return `${library}\n${name}`;
}

function withNamed(
  model: FileBytes,
  names: ReadonlyMap<string, string>,
  read: ReadonlyMap<string, FileBytes | Error>,
): ModelFiles {
  const named = new Map<string, FileBytes | Error>();
  for (const [name, path] of names) {
    const file = read.get(path);
    if (file) named.set(name, file);
  }
  return { ...model, named };
}

export function namedFile({ named }: ModelFiles, name: string, library?: string): FileBytes {
  const file = named.get(library === undefined ? name : nameInLibrary(library, name));
  if (file instanceof Error) throw file;
  if (file) return file;
  const isUrl = /^([a-z][a-z\d+.-]+:|\/\/)/i.test(name);
  throw new Error(
    isUrl
      ? `"${name}" is a URL, and only the project’s files are loaded.`
      : `"${name}" is missing.`,
  );
}
