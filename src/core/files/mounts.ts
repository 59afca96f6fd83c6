import { asWarning, type Problem, toProblem } from '../base/problem';
import type { CodePage } from '../formats/text/code-pages';
import type { CodePageUse } from '../formats/text/names';
import { Archive } from './archives/archive';
import { FileIndex } from './file-index';
import type { ReadableFileSystem } from './file-system';
import type { Mount } from './overlay';
import { extensionOf, joinPath } from './path';

export interface MountRequest {
  readonly name: string;
  /** By default a PBO's prefix, and otherwise the root. */
  readonly at?: string;
  /** The folder to mount, or the one that holds the archive. */
  readonly fs: ReadableFileSystem;
  /** The archive's path in `fs`. */
  readonly archive?: string;
  /** Those that the person chose for the names in archives. */
  readonly codePages?: readonly CodePage[];
}

export interface OpenedMount {
  /** From the top down. None if the source cannot be read. */
  readonly mounts: Mount[];
  readonly problems: Problem[];
  /** Of one archive whose names are not UTF-8. */
  readonly nameEncoding?: CodePageUse;
}

/** Never throws: a source that cannot be read is a problem, and the other mounts go on working. */
export async function openMount({
  name,
  at,
  fs,
  archive,
  codePages,
}: MountRequest): Promise<OpenedMount> {
  try {
    if (archive !== undefined) {
      const opened = await Archive.open(fs, archive, name, codePages);
      const { prefix, problems, nameEncoding } = opened;
      return { mounts: [{ name, at: at ?? prefix, fs: opened }], problems, nameEncoding };
    }
    await fs.list('');
    const addons = at === undefined ? await openAddons({ name, fs, codePages }) : [];
    return combineMounts([{ mounts: [{ name, at: at ?? '', fs }], problems: [] }, ...addons]);
  } catch (error) {
    return { mounts: [], problems: [{ ...toProblem(error, name), file: name }] };
  }
}

export function combineMounts(opened: readonly OpenedMount[]): OpenedMount {
  return {
    mounts: opened.flatMap(({ mounts }) => mounts),
    problems: opened.flatMap(({ problems }) => problems),
  };
}

/** A game or a mod is installed as a folder of PBOs, each of which belongs at its own prefix. */
async function openAddons({ name, fs, codePages }: MountRequest): Promise<OpenedMount[]> {
  const index = new FileIndex(fs);
  const addons = await index.find('addons');
  const opened: OpenedMount[] = [];
  for (const folder of addons ? ['', addons.path] : ['']) {
    for (const entry of await index.list(folder)) {
      if (entry.kind !== 'file' || extensionOf(entry.name) !== 'pbo') continue;
      const archive = joinPath(folder, entry.name);
      const { mounts, problems } = await openMount({
        name: joinPath(name, archive),
        fs,
        archive,
        codePages,
      });
      opened.push({
        mounts: mounts.filter(({ at }) => at !== ''),
        // It was not asked for by name, so it does not fail the command.
        problems: problems.map(asWarning),
      });
    }
  }
  return opened;
}
