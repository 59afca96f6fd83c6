import type { Diagnostic, Span } from '../base/problem';
import type { Value } from '../formats/json/value';

/** A path or an id as a pack spells it. The span covers the whole literal, quotes included. */
export interface Name {
  readonly text: string;
  readonly span: Span;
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
}

export interface Dependency {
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
  readonly diagnostics: readonly Diagnostic[];
}
