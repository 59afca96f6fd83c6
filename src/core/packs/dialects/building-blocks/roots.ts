import type { Project } from '../../../context/project';
import { resolvePath } from '../../../files/path';
import { isRemote } from '../../../formats/url';
import type { PackDocument } from '../../document';

/** Enough to tell the candidates apart, and no burden in a manifest of thousands. */
const SAMPLE_SIZE = 200;

export interface Fullest {
  readonly folder: string;
  /** How many of the paths lead somewhere from it. */
  readonly found: number;
}

/** Some of the distinct paths in a pack, from all over it. */
export function sampleOf({ assets }: PackDocument): string[] {
  const names = assets.flatMap(({ files }) => files);
  const step = Math.ceil(names.length / SAMPLE_SIZE);
  const sample = names.filter(({ text }, at) => at % step === 0 && !isRemote(text));
  return [...new Set(sample.map(({ text }) => text))];
}

/** The first of the folders from which the most paths lead somewhere, unless none does. */
export async function fullestOf(
  folders: Iterable<string>,
  paths: readonly string[],
  { index }: Project,
): Promise<Fullest | undefined> {
  let fullest: Fullest | undefined;
  for (const folder of folders) {
    let found = 0;
    for (const text of paths) {
      const path = resolvePath(folder, text);
      if (path !== undefined && (await index.find(path).catch(() => undefined))) found++;
    }
    if (found > (fullest?.found ?? 0)) fullest = { folder, found };
    if (found === paths.length) break;
  }
  return fullest;
}
