import { Option } from '@commander-js/extra-typings';
import { dirname, relative } from 'node:path';
import type { Prefix, Project } from '../core/context/project';
import { FileIndex } from '../core/files/file-index';
import { joinGamePath } from '../core/materials/game-paths/game-path';
import { givenPrefix, readPrefixFiles } from '../core/materials/game-paths/prefixes';
import { Disk } from '../platform/node/disk';
import type { LocalProject } from './local-project';

export const prefixOption = (of: string) =>
  new Option('--prefix <path>', `the game path of ${of} (default: from the nearest $PBOPREFIX$)`);

/**
 * The project with what the command line knows about game paths: `--prefix` is that of `folder`,
 * `--root` marks a work drive, and a prefix file may lie above the root.
 */
export async function withPrefixes(
  { project, disk }: LocalProject,
  options: { readonly prefix?: string; readonly root?: string },
  folder = '',
): Promise<Project> {
  const prefixes = [
    options.prefix === undefined ? undefined : givenPrefix(folder, options.prefix),
    await prefixAbove(disk.root),
    options.root === undefined ? undefined : givenPrefix('', ''),
  ];
  return { ...project, prefixes: prefixes.filter((prefix) => prefix !== undefined) };
}

async function prefixAbove(root: string): Promise<Prefix | undefined> {
  for (let folder = root; dirname(folder) !== folder;) {
    folder = dirname(folder);
    const fs = new Disk(folder);
    // A folder above the project may well be closed to us.
    const found = await readPrefixFiles({ fs, index: new FileIndex(fs) }, ['']).catch(() => null);
    const [prefix] = found?.prefixes ?? [];
    if (!prefix) continue;
    const gamePath = joinGamePath(prefix.gamePath, relative(folder, root));
    return { folder: '', gamePath, source: 'file' };
  }
  return undefined;
}
