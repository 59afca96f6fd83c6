import { useState } from 'react';
import { getOrCreate } from '../../../core/base/collections';
import { throttleProgress, yieldToEvents } from '../../../core/base/work';
import type { Project } from '../../../core/context/project';
import { inParallel } from '../../../core/files/in-parallel';
import { foldersAbove } from '../../../core/files/path';
import { categoryOf, type SizedFile } from '../../../core/project/overview/sizes';
import { onFilesChanged } from '../../session/changes';
import type { Lifetime } from '../../session/lifetime';
import { useProjectQuery } from '../../session/queries';
import { session } from '../../session/store';

type Cache = Map<string, Promise<SizedFile>>;

const PROGRESS_MS = 200;

/** A browser tells sizes one file at a time, so each is kept until its file changes. */
const caches = new WeakMap<Lifetime, Cache>();

/** Every file of the project with its size. Measuring stops while nothing shows the result. */
export function useFileSizes() {
  const [measured, setMeasured] = useState(0);
  const query = useProjectQuery(['sizes'], async (project, signal) => {
    const cache = getOrCreate(caches, session().lifetime, newCache);
    const { files } = await project.index.walk();
    const report = throttleProgress(setMeasured, PROGRESS_MS);
    const sized: SizedFile[] = [];
    await inParallel(files, async (path) => {
      await yieldToEvents(signal);
      sized.push(await getOrCreate(cache, path, () => measure(project, path)));
      report(sized.length, files.length);
    });
    return sized;
  });
  return { query, measured };
}

/** A file that cannot be read counts as empty. The check reports it. */
async function measure({ fs }: Project, path: string): Promise<SizedFile> {
  const stat = await fs.stat(path).catch(() => undefined);
  return { path, size: stat?.size ?? 0, category: categoryOf(path) };
}

function newCache(): Cache {
  const cache: Cache = new Map();
  const stopListening = onFilesChanged(({ paths }) => {
    // What was not measured as a file may be a folder.
    const folders = new Set(paths.filter((path) => !cache.delete(path)));
    if (folders.size === 0) return;
    for (const path of cache.keys())
      if (foldersAbove(path).some((folder) => folders.has(folder))) cache.delete(path);
  });
  session().lifetime.onClose(stopListening);
  return cache;
}
