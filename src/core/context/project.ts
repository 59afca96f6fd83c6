import { getOrCreate } from '../base/collections';
import type { EncodingRule } from '../files/encoding-rules';
import type { FileIndex } from '../files/file-index';
import type { ReadableFileSystem } from '../files/file-system';
import type { JsonScan } from '../formats/json/scan';
import type { CreateSha1 } from '../formats/signing/sha1';
import type { Root } from './roots';
import type { Settings } from './settings-schema';

export const SETTINGS_FILE = 'packwright.json';

/** What core functions are given to read a project. They return change sets and never write. */
export interface Project {
  /** The root folder's name. */
  readonly name: string;
  /** Includes staged edits. */
  readonly fs: ReadableFileSystem;
  readonly index: FileIndex;
  readonly settings: Settings;
  /** The rules from the settings, then those from the command line. `fs` applies them. */
  readonly encodings: readonly EncodingRule[];
  /** Prefixes that the project's files do not state: set by the person, or found above the root. */
  readonly prefixes?: readonly Root[];
  /** The folder above the root that a web game is served from, where one can look there. */
  readonly servedFrom?: string;
  /** The folder that the person asked about, where that is not the whole project. */
  readonly focus?: string;
  /** A cache key for one pass over files that do not change meanwhile. See `perPass`. */
  readonly pass?: object;
  /** Scans JSON on another thread, where this one has a screen to keep moving. */
  readonly scanJson?: (text: string) => Promise<JsonScan>;
  /** The platform's own SHA-1, where it has one that takes a stream. */
  readonly createSha1?: CreateSha1;
  /** The asset type that a file's extension suggests, if it is a known one. */
  typeNameOf(path: string): string | undefined;
}

/** The project for one pass over many files, whose scans then share what they read. */
export function inOnePass(project: Project): Project {
  return { ...project, pass: {} };
}

/** A value that is made once for each pass, and anew each time outside one. */
export function perPass<T>(create: () => T): (project: Project) => T {
  const values = new WeakMap<object, T>();
  return ({ pass }) => (pass ? getOrCreate(values, pass, create) : create());
}
