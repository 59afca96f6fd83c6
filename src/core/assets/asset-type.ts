import type { Problem, Span } from '../base/problem';
import type { Project } from '../context/project';

/** One place where a file names another. */
export interface Reference {
  /** The name as written. */
  readonly target: string;
  readonly span: Span;
  /** What the named file is to the one that names it: `include`, `Stage1`, `buffer`. */
  readonly label: string;
  /** The project file that it names, if that exists. */
  readonly path?: string;
}

export interface Scan {
  readonly references: readonly Reference[];
  readonly problems: readonly Problem[];
}

/** All that the rest of the program knows about one kind of file. */
export interface AssetType {
  /** Unique. Packs store it as an asset's `type`, so a released name stays. */
  readonly name: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Whether the file is edited as text. */
  readonly text?: boolean;
  /** Its bytes do not shrink in a zip, so they are stored as they are. */
  readonly compressed?: boolean;
  /** Tells apart types that share an extension. A type without it takes what the others leave. */
  canLoad?(project: Project, path: string): Promise<boolean>;
  /** What the file names, and what is wrong with it. */
  scan?(project: Project, path: string): Promise<Scan>;
}
