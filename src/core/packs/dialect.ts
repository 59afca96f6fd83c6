import type { Project } from '../context/project';
import { type ParsedJson, parseJson } from '../formats/json/parse';
import type { KeyPath, Value } from '../formats/json/value';
import type { TextEdit } from '../formats/text/edits';
import type { AssetEntry, Name, PackDocument } from './document';
import type { LoaderOption } from './loader-options';

/** A file's text, parsed as JSON at most once however many dialects look at it. */
export class PackSource {
  #json: ParsedJson | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  get json(): ParsedJson {
    return (this.#json ??= parseJson(this.text));
  }
}

export interface NewAsset {
  readonly id: string;
  readonly value: Value;
}

export type AssetEdit =
  | { readonly kind: 'add'; readonly assets: readonly NewAsset[]; readonly after?: string }
  | { readonly kind: 'remove'; readonly ids: readonly string[] }
  /** From old ids to new ones. */
  | { readonly kind: 'rename'; readonly ids: ReadonlyMap<string, string> }
  | { readonly kind: 'reorder'; readonly ids: readonly string[]; readonly before?: string }
  /** Sets a value inside an asset; the empty path is the asset itself, and undefined removes. */
  | { readonly kind: 'set'; readonly id: string; readonly path: KeyPath; readonly value?: Value }
  | {
      readonly kind: 'rename-key';
      readonly id: string;
      readonly path: KeyPath;
      readonly key: string;
    };

/** Edits to includes, dependencies and redirects. Names come from the document being edited. */
export type LinkEdit =
  | { readonly kind: 'include'; readonly paths: readonly string[] }
  | { readonly kind: 'need'; readonly owner: string; readonly targets: readonly string[] }
  | { readonly kind: 'redirect'; readonly from: string; readonly to: string }
  /** Removes includes, needs, or (by their first name) whole dependencies and redirects. */
  | { readonly kind: 'unlink'; readonly names: readonly Name[] }
  /** Moves names within their list. */
  | { readonly kind: 'reorder-links'; readonly names: readonly Name[]; readonly before?: Name };

/** One engine's manifest format. */
export interface Dialect {
  /** Scripts see it, so a released name stays. */
  readonly name: string;
  readonly label: string;
  readonly extensions: readonly string[];
  /** The text of a pack with nothing in it. */
  readonly emptyText: string;
  /** What to call a new pack. */
  fileName(stem: string): string;
  detect(source: PackSource): boolean;
  parse(source: PackSource, project: Project): PackDocument;
  /** The folders that the pack's paths are tried from, in order. */
  bases(path: string, document: PackDocument, project: Project): Promise<readonly string[]>;
  /** The value of a new asset for a file. */
  assetFor(path: string, type: string | undefined): Value;
  /** An asset's value with other paths, given in the order of its `files`. */
  withFiles(value: Value, paths: readonly string[]): Value;
  /** The loader options that apply to an asset. `fileType` is the asset type of its first file. */
  optionsFor?(entry: AssetEntry, fileType: string | undefined): readonly LoaderOption[];
  /** The edit that makes a name say `text`. */
  respell(source: PackSource, name: Name, text: string): TextEdit;
  editAssets(source: PackSource, edit: AssetEdit): TextEdit[];
  /** Absent in a dialect without includes, dependencies and redirects. */
  editLinks?(source: PackSource, edit: LinkEdit): TextEdit[];
}
