import type { Problem, Span } from '../base/problem';
import type { Project } from '../context/project';
import type { Root } from '../context/roots';
import type { Write } from '../files/changes';
import type { Expansion } from '../formats/rv-preprocessor/expansion';
import type { Game } from '../formats/signing/signature';
import type { Part } from '../formats/rv-preprocessor/mapped-text';

/**
 * How much depends on a name.
 *
 * | Weight        | If its file is missing | Counts as use | On a move                   |
 * | ------------- | ---------------------- | ------------- | --------------------------- |
 * | `loaded`      | an error               | yes           | rewritten                   |
 * | `named`       | a warning              | yes           | rewritten                   |
 * | `pattern`     | nothing                | all that fit  | its fixed part is rewritten |
 * | `passed-over` | nothing                | no            | rewritten where it resolves |
 * | `outside`     | it cannot be checked   |               |                             |
 */
type Weight = 'loaded' | 'named' | 'pattern' | 'passed-over' | 'outside';

/** One place where a file names another. Without `root` and `base` it is found anywhere, as a UUID is. */
export interface Reference {
  /** The name as its engine reads it: without quotes and escapes, and after macros. */
  readonly target: string;
  readonly span: Span;
  /** What the named file is to the one that names it: `include`, `Stage1`, `buffer`. */
  readonly label: string;
  readonly weight: Weight;
  /** The project file or folder that it leads to, if that exists. */
  readonly path?: string;
  /** The files that a folder or a pattern stands for. */
  readonly files?: readonly string[];
  /** For a redirect: the file as written, which leads on to `path`. */
  readonly named?: string;
  /** The kind of root that it runs from. Under `prefix` it is a game path. */
  readonly root?: Root['kind'];
  /** The folder that a relative name runs from. */
  readonly base?: string;
  /** The file whose folder is `base`, if that is not the file that holds the name. */
  readonly anchor?: string;
  /** Where each piece of `target` is written, if macros put it together. */
  readonly parts?: readonly Part[];
}

/** What one file names, and what is wrong with it. A header has one for each config that includes it. */
export interface Reading {
  readonly path: string;
  readonly references: readonly Reference[];
  readonly problems: readonly Problem[];
}

/** The result of scanning a file: its own reading, and those of the files that it loads. */
export interface Scan extends Omit<Reading, 'path'> {
  /**
   * Included or loaded files, as read from this one. A reference here replaces the one that the
   * file's own scan found at the same place. Scans may share a reading.
   */
  readonly readings?: readonly Reading[];
  /** The root that it has for itself, as a manifest has. */
  readonly root?: Root;
  readonly facts?: ModFacts;
}

export type Location = Pick<Problem, 'file' | 'line' | 'column' | 'span'>;

/** A name, and where a config spells it. */
export interface Mention {
  readonly name: string;
  readonly at: Location;
}

/** What one file of a mod says that can be judged only together with the others. */
export interface ModFacts {
  /** The classes of `CfgPatches`, each with its `requiredAddons[]`. */
  readonly patches?: readonly (Mention & { readonly requires: readonly Mention[] })[];
  /** For `units[]` and `weapons[]`: what is listed, what is defined, and what of that is public. */
  readonly lists?: readonly {
    readonly list: string;
    /** The class that holds those which it lists. */
    readonly holder: string;
    readonly listed: readonly Mention[];
    readonly defined: readonly string[];
    readonly shown: readonly Mention[];
  }[];
  /** A class of `CfgMods` has script modules. */
  readonly loadsScripts?: boolean;
  /** The string table keys that a config uses, and those that a table has. */
  readonly usedKeys?: readonly Mention[];
  readonly keys?: readonly string[];
  /** A signature that holds, and the games that accept it. */
  readonly signature?: { readonly authority: string; readonly games: readonly Game[] };
}

/** What the reference at `span` is to say from now on. */
export interface NewName {
  readonly span: Span;
  /** What it says now, which tells apart references that share a span. */
  readonly target: string;
  readonly text: string;
}

/** Where a reference and its file are after a move. */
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
  /** The path from `base` to it, with the reference's own slashes and letter case. */
  readonly text?: string;
}

/** All that the rest of the program knows about one kind of file. */
export interface AssetType {
  /** Packs store it as an asset's `type`, so a released name stays. */
  readonly name: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Matches further files by their whole name. Unlike `extensions`, it marks no string as a path. */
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
  /** Matches include files. One that another file loads is scanned only as part of that. */
  readonly fragments?: RegExp;
  /** It is used only if a file names it. If none does, its faults are notes, or in a web game warnings. */
  readonly incidental?: boolean;
  /** It has no way to name another file, so a check loses nothing by not reading it. */
  readonly namesNothing?: boolean;
  /** Its names ignore letter case, and are written with backslashes. */
  readonly hasGameNames?: boolean;
  /** It is a pack, or a web game's script or page. Either shows what kind of project it is in. */
  readonly role?: 'pack' | 'web-code';
  /** Those of its extensions that a build makes from an image of the same name, as PAA from PNG. */
  readonly builtExtensions?: readonly string[];
  /** The file names in a text of unknown format. They are no references, but count as used. */
  readonly mentionsIn?: (text: string) => string[];
  /** For a material: puts these textures into those of its stages that name no file. */
  readonly addMaps?: (project: Project, path: string, maps: readonly string[]) => Promise<Write[]>;
  /** Tells apart types that share an extension. A type without it takes what the others leave. */
  canLoad?(project: Project, path: string): Promise<boolean>;
  /**
   * What the file names, and what is wrong with it, as plain data. It runs again when a file that
   * it read through `project.fs` changes. `scanNames` does most of the work for most types.
   */
  scan?(project: Project, path: string): Promise<Scan>;
  /** The text after macros, in which its references' parts have their offsets. */
  expand?(project: Project, path: string): Promise<Expansion>;
  /** The text of a reference after a move, for types where that is not simply the relative path. */
  pathAfterMove?(reference: Reference, destination: Destination): Promise<string | undefined>;
  /**
   * Writes new names, with whatever quoting they need, and changes no other byte. Throws the reason
   * if it cannot. Without it, a move lists the type's references as ones to correct by hand.
   */
  rewriteNames?(project: Project, path: string, names: readonly NewName[]): Promise<Write>;
}

export type Status = 'resolved' | 'broken' | 'unchecked';

/** Undefined for a name that is not counted: a pattern, or one that its engine passes over. */
export function statusOf({ weight, path }: Reference): Status | undefined {
  if (weight === 'pattern' || weight === 'passed-over') return undefined;
  return weight === 'outside' ? 'unchecked' : path === undefined ? 'broken' : 'resolved';
}

/** The files that a reference puts to use. */
export function filesUsedBy({ weight, path, files }: Reference): readonly string[] {
  if (weight === 'passed-over') return [];
  return files ?? (path === undefined ? [] : [path]);
}
