import type { FileSystem, ReadableFileSystem } from '../../core/files/file-system';
import type { MountRequest, OpenedMount } from '../../core/files/mounts';
import type { CodePage } from '../../core/formats/text/code-pages';

/** Where an open project's files come from. */
export interface ProjectSource {
  /** The same each time this project is opened. */
  readonly id: string;
  readonly name: string;
  readonly store: ReadableFileSystem;
  /** Present for a folder that the browser may be allowed to write to. */
  readonly folder?: {
    readonly handle: FileSystemDirectoryHandle;
    readonly disk: FileSystem;
    /** It was dropped, so `store` can read the names that the handle hides. */
    readonly seesHiddenFiles: boolean;
  };
  /** Where there is no folder: why it cannot be saved in place, as a sentence. */
  readonly readOnly?: string;
}

/** What a person has asked to mount. Only one with a handle can be remembered. */
export interface MountSource {
  readonly name: string;
  readonly at?: string;
  readonly handle?: FileSystemHandle;
  /** What the person chose for the names in an archive. */
  readonly codePage?: CodePage;
  /** Where there is no handle, or something that sees more than the handle does. */
  readonly files?: Pick<MountRequest, 'fs' | 'archive'>;
}

export interface MountEntry extends MountSource, OpenedMount {
  /** The browser wants a click before it lets a remembered handle be read again. */
  readonly needsAccess?: boolean;
}
