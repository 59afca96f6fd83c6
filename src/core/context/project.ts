import type { FileIndex } from '../files/file-index';
import type { ReadableFileSystem } from '../files/file-system';
import type { Settings } from './settings';

/** What core functions are given to read a project. They return change sets and never write. */
export interface Project {
  /** The root folder's name. */
  readonly name: string;
  /** Includes staged edits. */
  readonly fs: ReadableFileSystem;
  readonly index: FileIndex;
  readonly settings: Settings;
  /** The asset type that a file's extension suggests, if it is a known one. */
  typeNameOf(path: string): string | undefined;
}
