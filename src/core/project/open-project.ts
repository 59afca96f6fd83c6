import { builtInType, typeByExtension } from '../assets/registry';
import type { Problem } from '../base/problem';
import type { Project } from '../context/project';
import { readSettings } from '../context/settings';
import { ArchiveFolders } from '../files/archives/archive-folders';
import type { EncodingRule } from '../files/encoding-rules';
import { FileIndex } from '../files/file-index';
import type { ReadableFileSystem } from '../files/file-system';

export interface OpenedProject {
  readonly project: Project;
  /** What is wrong with the project's settings. */
  readonly problems: readonly Problem[];
}

/** `encodings` win over those in the settings. */
export async function openProject(
  name: string,
  files: ReadableFileSystem,
  given: { readonly index?: FileIndex; readonly encodings?: readonly EncodingRule[] } = {},
): Promise<OpenedProject> {
  const fs = files instanceof ArchiveFolders ? files : new ArchiveFolders(files);
  const { index = new FileIndex(fs) } = given;
  const { settings, problems } = await readSettings(fs, index, (type) => !!builtInType(type));
  const encodings = [...settings.encodings, ...(given.encodings ?? [])];
  fs.setEncodings(encodings);
  const typeNameOf = (path: string) => typeByExtension(path, settings)?.name;
  return { project: { name, fs, index, settings, encodings, typeNameOf }, problems };
}
