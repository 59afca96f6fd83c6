import type { AssetType, Reading, Scan } from '../../assets/asset-type';
import { typeOf } from '../../assets/registry';
import { toProblem } from '../../base/problem';
import type { Project } from '../../context/project';
import type { ReadableFileSystem } from '../../files/file-system';
import { foldName, nameOf } from '../../files/path';
import { checkNotLfsPointer } from '../../formats/lfs';
import { fileNameIn } from '../../packs/resolve/find-path';

/** A file's node in the reference graph. */
export interface ScannedFile extends Scan, Reading {
  readonly type?: AssetType;
  /** The other files that the scan looked into. */
  readonly read: ReadonlySet<string>;
  /**
   * Why its own scan names nothing: it could not be read or parsed; it is read only as part of the
   * files that include it; or it is none of the project's business.
   */
  readonly unread?: 'failed' | 'included' | 'passed-over';
}

const NOTHING: Scan = { references: [], problems: [] };
const POINTER_BYTES = 64;

/** Scans one file by its type. A failure becomes the file's one problem; only a cancellation is thrown. */
export async function scanFile(project: Project, path: string): Promise<ScannedFile> {
  const read = new Set<string>();
  // macOS leaves a `._name` beside each file on a foreign disk.
  if (nameOf(path).startsWith('._')) return { ...NOTHING, path, read };
  const fs = watched(project.fs, (other) => other !== path && read.add(other));
  const watchedProject = { ...project, fs };
  let type: AssetType | undefined;
  try {
    type = await typeOf(watchedProject, path);
    if (type && !type.scan && !type.text) await checkForPointer(fs, path);
    const { references, problems, readings, root, facts } =
      (await type?.scan?.(watchedProject, path)) ?? NOTHING;
    // Spelt out, since a spread with more keys after it is many times slower.
    return { references, problems, readings, root, facts, path, type, read };
  } catch (error) {
    const problem = await checkForPointer(fs, path).then(
      () => toProblem(error, path),
      (cause: unknown) => toProblem(cause, path),
    );
    return { references: [], problems: [problem], path, type, read, unread: 'failed' };
  }
}

export function unscanned(
  path: string,
  type: AssetType | undefined,
  unread: ScannedFile['unread'],
): ScannedFile {
  return { ...NOTHING, path, type, read: new Set(), unread };
}

/** The file's own reading, and then those of the files that it loads. */
export function readingsOf(file: ScannedFile): Reading[] {
  return [file, ...(file.readings ?? [])];
}

async function checkForPointer(fs: ReadableFileSystem, path: string): Promise<void> {
  checkNotLfsPointer(await fs.readRange(path, 0, POINTER_BYTES));
}

function watched(fs: ReadableFileSystem, note: (path: string) => unknown): ReadableFileSystem {
  const noted = (path: string) => {
    note(path);
    return path;
  };
  return {
    list: (folder) => fs.list(folder),
    stat: (path) => fs.stat(noted(path)),
    read: (path) => fs.read(noted(path)),
    readRange: (path, start, end) => fs.readRange(noted(path), start, end),
  };
}

/**
 * A test for the files to scan again after these paths appeared or went. Sound textures, materials
 * and models, the bulk of a project, are affected only by files of their own sets.
 */
export function mayBeAffectedBy(paths: readonly string[]): (file: ScannedFile) => boolean {
  const sets = new Set(paths.map(setOf));
  return ({ path, type, references, problems, readings }) =>
    type?.scan !== undefined &&
    (type.standalone === true ||
      problems.length > 0 ||
      (readings?.length ?? 0) > 0 ||
      sets.has(setOf(path)) ||
      references.some(
        ({ root, target, files }) =>
          root !== 'prefix' || files !== undefined || sets.has(setOf(target)),
      ));
}

/** A name without its folder, suffix and extension. */
function setOf(path: string): string {
  return foldName(fileNameIn(path.trim()).replace(/(_[^_.]*)?(\.[^_]*)?$/, ''));
}
