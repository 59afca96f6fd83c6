import type { FileSystem, ReadableFileSystem } from '../../core/files/file-system';

/** Where an open project's files come from. */
export interface ProjectSource {
  /** The same each time this project is opened. */
  readonly id: string;
  readonly name: string;
  readonly store: ReadableFileSystem;
  /** Present for a folder that the browser may be allowed to write to. */
  readonly folder?: { readonly handle: FileSystemDirectoryHandle; readonly disk: FileSystem };
  /** Why it cannot be saved in place, as a sentence. */
  readonly readOnly?: string;
}
