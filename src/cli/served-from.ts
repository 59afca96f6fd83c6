import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { isServedFolder, PAGE, signOfServing } from '../core/context/web-folders';
import { FileIndex } from '../core/files/file-index';
import { Disk } from '../platform/node/disk';

/** A page further up is more likely another project's. */
const MOST_LEVELS = 3;
/** These stand at the top of a project. */
const TOPS = ['package.json', '.git', PAGE];

/** The folder above the root that a web game is served from, unless the root is a project's own. */
export async function servedFrom(root: string): Promise<string | undefined> {
  let folder = root;
  for (let level = 0; level < MOST_LEVELS && dirname(folder) !== folder; level++) {
    if (TOPS.some((name) => existsSync(join(folder, name)))) break;
    folder = dirname(folder);
    const sign = await signOfServing(new FileIndex(new Disk(folder)), '');
    if (sign !== undefined || isServedFolder(basename(folder)))
      return `/${relative(folder, root).split(sep).join('/')}`;
  }
  return undefined;
}
