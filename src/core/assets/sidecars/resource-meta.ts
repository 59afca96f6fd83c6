import type { Project } from '../../context/project';
import { folderOf, resolvePath, withoutExtension } from '../../files/path';
import type { TextFile } from '../../files/text-file';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { Reference, Scan } from '../asset-type';

export const SOURCE_FILE = 'SourceFile';

const ENTRY = /^([ \t]*(Name|SourceFile)[ \t]+"(?:\{[\da-f]+\})?)([^"\r\n]+)"/gim;

/**
 * DayZ's Workbench writes a resource's own game path beside it, and the image that it was made
 * from. The game reads neither, so they follow moves and are never missing.
 */
export async function scanResourceMeta(project: Project, file: TextFile): Promise<Scan> {
  const paths = await loadGamePaths(project);
  const base = folderOf(file.path);
  const references: Reference[] = [];
  for (const { 1: lead = '', 2: label = '', 3: target = '', index } of file.text.matchAll(ENTRY)) {
    const start = index + lead.length;
    const name = {
      target,
      label,
      span: { start, end: start + target.length },
      weight: 'passed-over',
    } as const;
    if (label === SOURCE_FILE) {
      references.push({
        ...name,
        base,
        path: await project.index.findFile(resolvePath(base, target) ?? ''),
      });
      continue;
    }
    const found = [target, `${withoutExtension(target)}.edds`].map((each) => paths.resolve(each));
    references.push({
      ...name,
      root: 'prefix',
      path: found.find((each) => each.kind === 'file')?.path,
    });
  }
  return { references, problems: [] };
}
