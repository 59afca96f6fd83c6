import { useMemo } from 'react';
import { typeOf } from '../../../core/assets/registry';
import { messageOf } from '../../../core/base/problem';
import type { Project } from '../../../core/context/project';
import { nameOf } from '../../../core/files/path';
import { type FileBytes, readBytes, useFileBytes } from '../../parts/preview/file-bytes';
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

/** Reads a file that a model names. Errors are returned, since it can be drawn without one. */
function readNamed(project: Project, path: string): Promise<FileBytes | Error> {
  return readBytes(project, path).catch(
    (cause: unknown) => new Error(`${nameOf(path)}: ${messageOf(cause)}`, { cause }),
  );
}

/** The path of each file that a model names, found by the same scan that checks and exports use. */
async function filesNamedBy(project: Project, path: string): Promise<Map<string, string>> {
  const scan = await (await typeOf(project, path))?.scan?.(project, path);
  return new Map(
    scan?.references.flatMap(({ target, path: file }) =>
      file === undefined ? [] : [[target, file]],
    ),
  );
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

export function namedFile({ named }: ModelFiles, name: string): FileBytes {
  const file = named.get(name);
  if (file instanceof Error) throw file;
  if (file) return file;
  const isUrl = /^([a-z][a-z\d+.-]+:|\/\/)/i.test(name);
  throw new Error(
    isUrl
      ? `"${name}" is a URL, and only the project’s files are loaded.`
      : `"${name}" is missing.`,
  );
}

/** The file inside a `data:` URI. */
export function embeddedFile(uri: string): FileBytes {
  const text = atob(uri.slice(uri.indexOf(',') + 1));
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return { path: `An embedded image${uri.startsWith('data:image/tga') ? '.tga' : ''}`, bytes };
}
