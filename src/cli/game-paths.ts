import { dirname, relative } from 'node:path';
import { Option } from '@commander-js/extra-typings';
import type { Project } from '../core/context/project';
import type { Root } from '../core/context/roots';
import { FileIndex } from '../core/files/file-index';
import { joinGamePath } from '../core/materials/game-paths/game-path';
import { givenPrefix, readPrefixFiles } from '../core/materials/game-paths/prefixes';
import { Disk } from '../platform/node/disk';
import type { LocalProject } from './local-project';

/** `--root` names any project's root too, so the project's own paths may show otherwise. */
const WORK_DRIVE: Root = {
  ...givenPrefix('', ''),
  standing: 'assumed',
  evidence: 'a work drive, by --root',
};

export const prefixOption = (of: string) =>
  new Option(
    '--prefix <path>',
    `the game path of ${of} (default: from a prefix file, or the project's own paths)`,
  );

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
    options.root === undefined ? undefined : WORK_DRIVE,
  ];
  return { ...project, focus: folder, prefixes: prefixes.filter((prefix) => prefix !== undefined) };
}

async function prefixAbove(root: string): Promise<Root | undefined> {
  for (let folder = root; dirname(folder) !== folder;) {
    folder = dirname(folder);
    const fs = new Disk(folder);
    // A folder above the project may well be closed to us.
    const found = await readPrefixFiles({ fs, index: new FileIndex(fs) }, ['']).catch(() => null);
    const [prefix] = found?.roots ?? [];
    if (!prefix) continue;
    const value = joinGamePath(prefix.value, relative(folder, root));
    return { ...prefix, value, file: undefined, evidence: `${prefix.evidence} above the root` };
  }
  return undefined;
}
