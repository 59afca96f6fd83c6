// Which of an addon's files go into its PBO.
import { groupBy } from '../base/collections';
import { type Problem, toProblem } from '../base/problem';
import type { Bytes } from '../base/bytes';
import type { Project } from '../context/project';
import { notFound } from '../files/file-system';
import { extensionOf, foldName, nameOf, relativePath } from '../files/path';
import { isPrivateKeyName } from '../files/private-keys';
import { checkNotLfsPointer } from '../formats/lfs';
import { MAX_ENTRY_BYTES } from '../formats/pbo';
import { joinGamePath } from '../materials/game-paths/game-path';
import { isPrefixFile } from '../materials/game-paths/prefix-file';
import { ADDON_SETTINGS } from './hemtt';

/** A source file, as it was when the build was planned. */
export interface SourceFile {
  readonly path: string;
  readonly size: number;
  readonly modified: number;
}

export interface PackedFile extends SourceFile {
  /** In the PBO. */
  readonly name: string;
  /** What is packed in place of the file's own bytes. `size` is then theirs. */
  readonly bytes?: Bytes;
  /** It is an image, which is converted to the PAA `name` as the PBO is written. */
  readonly isConverted?: boolean;
  /** What is packed if that fails. */
  readonly fallback?: PackedFile;
}

export interface LeftOut {
  readonly path: string;
  readonly reason: string;
}

export const NO_BINARISING = '$NOBIN$';
export const PRIVATE_KEY = 'A private key';

const RULES: readonly (readonly [test: (name: string) => boolean, reason: string])[] = [
  [isPrivateKeyName, PRIVATE_KEY],
  [isPrefixFile, 'Gives the prefix'],
  [
    (name) => [ADDON_SETTINGS, foldName(NO_BINARISING), 'packwright.json'].includes(name),
    'Settings of the build',
  ],
  [(name) => /\.(psd|xcf|blend\d?|bak)$/.test(name), 'A working file'],
  [(name) => /^(\..*|(eh)?thumbs\.db|desktop\.ini)$/.test(name), 'A tool’s file'],
  [(name) => /\.([pe]bo|bisign)$/.test(name), 'Built already'],
  [(name) => name === 'texheaders.bin', 'An index that may be stale'],
];

/** Only files of these sizes can be Git LFS pointers. */
const POINTER_BYTES = { least: 120, most: 140 };
/** How the files start that Bohemia's Binarize has converted. */
const BINARISED: Partial<Record<string, string>> = { p3d: 'ODOL', rtm: 'BMTR', wrp: 'OPRW' };

/** Why no build packs a file of this name. */
export function reasonToLeaveOut(path: string): string | undefined {
  const name = foldName(nameOf(path));
  return RULES.find(([test]) => test(name))?.[1];
}

export function packedAs<File extends SourceFile>(folder: string, file: File, path = file.path) {
  return { ...file, name: joinGamePath(relativePath(folder, path)) };
}

export async function statSource({ fs }: Project, path: string): Promise<SourceFile> {
  const stat = await fs.stat(path);
  if (!stat) throw notFound(path);
  return { path, size: stat.size, modified: stat.modified };
}

/** What shows a change. In a store that tells no dates, a file always counts as changed. */
export function stampOf({ path, size, modified }: SourceFile): unknown {
  return [path, size, modified || Math.random()];
}

/** Whether a file is a Git LFS pointer, or one that Binarize has not converted. */
export async function lookInto({ fs }: Project, { path, size }: SourceFile) {
  const mark = BINARISED[extensionOf(path)];
  const isSuspect = size >= POINTER_BYTES.least && size <= POINTER_BYTES.most;
  if (mark === undefined && !isSuspect) return {};
  const head = await fs.readRange(path, 0, isSuspect ? size : 4);
  try {
    checkNotLfsPointer(head);
  } catch (error) {
    return { problem: { ...toProblem(error, path), severity: 'warning' as const } };
  }
  const isUnbinarised = mark !== undefined && String.fromCharCode(...head.subarray(0, 4)) !== mark;
  return { isUnbinarised };
}

/** What keeps these files from being one PBO, or may keep the game from finding one. */
export function entryFaults(folder: string, files: readonly PackedFile[]): Problem[] {
  const problems: Problem[] = [];
  const refuse = (code: Problem['code'], file: string, message: string) =>
    problems.push({ code, severity: 'error', file, message });
  if (files.length === 0) refuse('no-addons', folder, 'This addon has no file to pack.');
  for (const [first, second] of groupBy(files, ({ name }) => foldName(name)).values()) {
    if (first && second)
      refuse(
        'name-clash',
        second.path,
        `This and ${first.path} would be one file in the PBO, since the game ignores letter case.`,
      );
  }
  for (const { path: file, name, size } of files) {
    if (size > MAX_ENTRY_BYTES)
      refuse('too-large', file, 'A PBO cannot hold a file of 4 GB or more.');
    if (name.includes(':') || file.includes('\\'))
      refuse('bad-name', file, 'A name in a PBO cannot contain a colon or a backslash.');
    if (/^[ -~]*$/.test(name)) continue;
    const cause = 'Names have characters outside ASCII, which the game may fail to find.';
    const message = 'The name has characters outside ASCII, so the game may fail to find the file.';
    problems.push({ code: 'bad-name', severity: 'warning', file, message, cause });
  }
  return problems;
}
