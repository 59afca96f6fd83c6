import type { Problem, Span } from '../base/problem';
import type { Project } from '../context/project';
import type { Write } from '../files/changes';

/**
 * One place where a file names another. With neither `path` nor `unchecked` it is broken. With
 * neither `base` nor `isGamePath` it finds its file anywhere, as a UUID does, so no move alters it.
 */
export interface Reference {
  /** The name as written, without its quotes and escapes. */
  readonly target: string;
  readonly span: Span;
  /** What the named file is to the one that names it: `include`, `Stage1`, `buffer`. */
  readonly label: string;
  /** The project file that it leads to, if that exists. */
  readonly path?: string;
  /** The file that it spells out, where a redirect leads on from there to `path`. */
  readonly named?: string;
  /** The folder that a relative name runs from. */
  readonly base?: string;
  /** `base` does not follow the owner to another folder, and no name leads out of it. */
  readonly isConfined?: boolean;
  readonly isGamePath?: boolean;
  /** Nothing here can prove it right or wrong: a game file, a URL, a path built by a macro. */
  readonly unchecked?: boolean;
  /** Its engine passes over it, so it is not counted or exported. It still follows a move. */
  readonly dormant?: boolean;
}

export interface Scan {
  readonly references: readonly Reference[];
  readonly problems: readonly Problem[];
  /** Names of folders. They follow a move, but are not counted, drawn or exported. */
  readonly folders?: readonly Reference[];
  /** Names in other files that make sense in this one's context, whatever their own scans say. */
  readonly vouchesFor?: readonly { readonly file: string; readonly span: Span }[];
}

/** What the reference at `span` is to say from now on. */
export interface NewName {
  readonly span: Span;
  /** What it says now, which tells apart references that share a span. */
  readonly target: string;
  readonly text: string;
}

/** A reference's surroundings after a move. */
export interface Destination {
  /** With the files moved, and none rewritten yet. */
  readonly project: Project;
  /** The file that holds the reference. */
  readonly owner: string;
  /** The same two before the move. */
  readonly before: { readonly project: Project; readonly owner: string };
  /** The file that it must name. */
  readonly path: string;
  readonly base?: string;
  /** The path from `base` to it, written in the reference's manner. */
  readonly text?: string;
}

/** All that the rest of the program knows about one kind of file. */
export interface AssetType {
  /** Packs store it as an asset's `type`, so a released name stays. */
  readonly name: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Further files of the type, whose extensions are too common to mark a string as a path. */
  readonly fileNames?: RegExp;
  /** Whether the file is edited as text. */
  readonly text?: boolean;
  /** Its bytes do not shrink in a zip, so they are stored as they are. */
  readonly compressed?: boolean;
  /** It is of use without being named by another file, so it is never called unused. */
  readonly standalone?: boolean;
  /**
   * `NAME.EXTENSION` belongs to the file or folder `NAME`, and is moved and exported with it. It
   * may hold an id by which other files name that one, so editing it has them all scanned again.
   */
  readonly sidecar?: boolean;
  /** Tells apart types that share an extension. A type without it takes what the others leave. */
  canLoad?(project: Project, path: string): Promise<boolean>;
  /**
   * What the file names, and what is wrong with it, as plain data. It runs again when a file that
   * it read through `project.fs` changes. `scanNames` does most of the work for most types.
   */
  scan?(project: Project, path: string): Promise<Scan>;
  /** What a reference must say after a move, where the path from its base is not the answer. */
  spell?(reference: Reference, destination: Destination): Promise<string | undefined>;
  /**
   * Writes new names, with whatever quoting they need, and changes no other byte. Throws the reason
   * if it cannot. Without it, a move lists the type's references as ones to correct by hand.
   */
  respell?(project: Project, path: string, names: readonly NewName[]): Promise<Write>;
}
