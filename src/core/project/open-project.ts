import { builtInType, typeByExtension } from '../assets/registry';
import type { Problem } from '../base/problem';
import type { Project } from '../context/project';
import { readSettings } from '../context/settings';
import { FileIndex } from '../files/file-index';
import type { ReadableFileSystem } from '../files/file-system';

export interface OpenedProject {
  readonly project: Project;
  /** What is wrong with the project's settings. */
  readonly problems: readonly Problem[];
}

export async function openProject(
  name: string,
  fs: ReadableFileSystem,
  index = new FileIndex(fs),
): Promise<OpenedProject> {
  const { settings, problems } = await readSettings(fs, index, (type) => !!builtInType(type));
  const typeNameOf = (path: string) => typeByExtension(path, settings)?.name;
  return { project: { name, fs, index, settings, typeNameOf }, problems };
}
