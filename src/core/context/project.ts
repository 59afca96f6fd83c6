import type { FileIndex } from '../files/file-index';
import type { ReadableFileSystem } from '../files/file-system';
import type { JsonScan } from '../formats/json/scan';
import type { Settings } from './settings-schema';

/** The game path of one folder, from which the game paths of all below it follow. */
export interface Prefix {
  readonly folder: string;
  readonly gamePath: string;
  readonly source: 'given' | 'file' | 'work-drive' | 'assumed';
  /** The prefix file that says so. */
  readonly file?: string;
}

/** What core functions are given to read a project. They return change sets and never write. */
export interface Project {
  /** The root folder's name. */
  readonly name: string;
  /** Includes staged edits. */
  readonly fs: ReadableFileSystem;
  readonly index: FileIndex;
  readonly settings: Settings;
  /** Those that the project's own files do not tell: set by the person, or found above the root. */
  readonly prefixes?: readonly Prefix[];
  /** Scans JSON on another thread, where this one has a screen to keep moving. */
  readonly scanJson?: (text: string) => Promise<JsonScan>;
  /** The asset type that a file's extension suggests, if it is a known one. */
  typeNameOf(path: string): string | undefined;
}
