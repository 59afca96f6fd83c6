import pLimit from 'p-limit';
import { filesUsedBy } from '../../assets/asset-type';
import type { Project } from '../../context/project';
import { foldersAbove } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { parseJson } from '../../formats/json/parse';
import { readAtlas, readXmlAtlas } from '../../formats/sprites/atlas';
import { parseXml, rootNameOf } from '../../formats/web/xml';
import { looksLikeAsset } from '../file-kinds';
import type { ReferenceGraph } from './graph';

const READS_AT_ONCE = 16;

/** A file that a pack leads to. */
export interface PackedFile {
  readonly bytes: number;
  /** The files that it names in turn. A pack's are left out, since its entries stand for them. */
  readonly needs: readonly string[];
  /** For a sheet: the names of its frames. */
  readonly frames?: readonly string[];
}

/** Describes the files that packs lead to, and remembers what it has read until told to forget. */
export class PackedFiles {
  readonly #known = new Map<string, Omit<PackedFile, 'needs'>>();

  /** A folder stands for all below it. */
  forget(paths: readonly string[]): void {
    const changed = new Set(paths);
    for (const path of this.#known.keys())
      if ([path, ...foldersAbove(path)].some((each) => changed.has(each))) this.#known.delete(path);
  }

  async below(graph: ReferenceGraph, pack: string): Promise<Map<string, PackedFile>> {
    const { project } = graph;
    const described = await pLimit(READS_AT_ONCE).map(reachedFrom(graph, [pack]), async (path) => {
      const type = graph.fileAt(path)?.type;
      const facts = this.#known.get(path) ?? {
        bytes: (await project.fs.stat(path).catch(() => undefined))?.size ?? 0,
        frames:
          type?.name === 'atlas'
            ? await frameNamesIn(project, path).catch(() => undefined)
            : undefined,
      };
      this.#known.set(path, facts);
      return [
        path,
        { ...facts, needs: type?.role === 'pack' ? [] : needsOf(graph, path) },
      ] as const;
    });
    return new Map(described);
  }
}

/** The assets that no pack leads to. */
export async function filesInNoPack(graph: ReferenceGraph): Promise<string[]> {
  const packs = [...graph.files].flatMap(({ path, type }) => (type?.role === 'pack' ? path : []));
  const packed = reachedFrom(graph, packs);
  const { files } = await graph.project.index.walk();
  return files.filter((file) => !packed.has(file) && looksLikeAsset(file));
}

function needsOf(graph: ReferenceGraph, path: string): string[] {
  return [...new Set(graph.referencesIn(path).flatMap(filesUsedBy))];
}

/** These files, and all that they lead to. */
export function reachedFrom(graph: ReferenceGraph, paths: readonly string[]): Set<string> {
  const reached = new Set(paths);
  // A Set's iterator also visits what is added on the way.
  for (const path of reached) for (const need of needsOf(graph, path)) reached.add(need);
  return reached;
}

async function frameNamesIn({ fs }: Project, path: string): Promise<string[] | undefined> {
  const { text } = await readTextFile(fs, path);
  const sheet = rootNameOf(text)
    ? readXmlAtlas((await parseXml(text)).elements)
    : readAtlas(parseJson(text).root);
  return sheet?.frames.map(({ name }) => name);
}
