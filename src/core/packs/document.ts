import type { Diagnostic, Span } from '../base/problem';
import type { Value } from '../formats/json/value';

/** A path or an id in a pack. */
export interface Name {
  /** A path runs from the pack's base, so it includes any prefix that the entry inherits. */
  readonly text: string;
  /** Of the whole literal, quotes included. Several names may come from one literal. */
  readonly span: Span;
  /** It stands in for its entry's first file, in another format or size. */
  readonly alternative?: boolean;
  /** How its loader reads the names inside the file, where that is not by the format's own rule. */
  readonly inner?: InnerNames;
}

export interface InnerNames {
  /** The loader fetches them, leaves them to the game, or takes its pictures from the entry. */
  readonly weight: 'loaded' | 'named' | 'passed-over';
  /** The only label that it holds for. */
  readonly label?: string;
  /** The folder that they run from, as a path in the pack. Without it, they lie beside the file. */
  readonly folder?: Name;
}

export interface AssetEntry {
  readonly id: string;
  /** Of the whole entry. */
  readonly span: Span;
  readonly value: Value;
  /** The type that the entry declares, if it does. */
  readonly type?: string;
  readonly files: readonly Name[];
  /** Its file is a pack, whose assets appear under this id. */
  readonly nests?: boolean;
  /** Like `nests`, but only if the file turns out to be a pack. */
  readonly mayNest?: boolean;
  /** The one part of the nested pack that it loads. */
  readonly part?: string;
  /** The ids that it needs, where these are written inside the entry. */
  readonly needs?: readonly Name[];
  /** The engine passes over it, so it is neither resolved nor exported. */
  readonly skipped?: boolean;
}

interface Dependency {
  readonly owner: Name;
  readonly needs: readonly Name[];
}

export interface Redirect {
  readonly from: Name;
  readonly to: Name;
}

/** What one pack file says, in any dialect, before any path is looked up. */
export interface PackDocument {
  readonly includes: readonly Name[];
  /** One for each id. */
  readonly assets: readonly AssetEntry[];
  readonly dependencies: readonly Dependency[];
  readonly redirects: readonly Redirect[];
  /** What else it holds, in words, that no other dialect could: `the bundle "menu"`. */
  readonly unconvertible?: readonly Name[];
  /** The paths in entries that are skipped, or that lose to another of their id. Moves update them. */
  readonly skippedPaths?: readonly Name[];
  /** The names of what a game can load singly: PixiJS bundles, Phaser sections. */
  readonly parts?: readonly string[];
  /** What is loaded, by id, for an entry that asks for this part. Undefined means all the assets. */
  readonly assetsIn?: (part: string) => ReadonlyMap<string, AssetEntry> | undefined;
  readonly diagnostics: readonly Diagnostic[];
}
