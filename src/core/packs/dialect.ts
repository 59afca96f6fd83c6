import { type ParsedJson, parseJson } from '../formats/json/parse';
import type { JsonScan } from '../formats/json/scan';
import type { KeyPath, Value, ValueMap } from '../formats/json/value';
import { applyEdits, type TextEdit } from '../formats/text/edits';
import type { AssetEntry, Name } from './document';
import type { DialectReader, PackContext, PackText } from './reader';

/** The length from which a text is scanned in a worker. A shorter one parses within a frame or two. */
const LONG_TEXT = 200_000;

/** A file's text, parsed as JSON at most once however many dialects look at it. */
export class PackSource implements PackText {
  #json: ParsedJson | undefined;
  #scan: Promise<JsonScan | undefined> | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  get json(): ParsedJson {
    return (this.#json ??= parseJson(this.text));
  }

  /** Like `json`, but a long text is scanned in a worker, so that the page stays responsive. */
  async jsonSoon({ scanJson }: PackContext): Promise<ParsedJson> {
    if (this.#json || !scanJson || this.text.length < LONG_TEXT) return this.json;
    // Where the other thread fails, this one does the work.
    const scan = await (this.#scan ??= scanJson(this.text).catch(() => undefined));
    return (this.#json ??= parseJson(this.text, scan));
  }

  edited(edits: readonly TextEdit[]): PackSource {
    return edits.length === 0 ? this : new PackSource(this.path, applyEdits(this.text, edits));
  }
}

export interface NewAsset {
  readonly id: string;
  /** Its paths run from the pack's base, as `assetFor` and `withFiles` give them. */
  readonly value: Value;
}

/** A new value inside an asset. The empty path is the asset itself, and no value removes. */
export interface FieldChange {
  readonly id: string;
  readonly path: KeyPath;
  readonly value?: Value;
}

export type AssetEdit =
  | { readonly kind: 'add'; readonly assets: readonly NewAsset[]; readonly after?: string }
  | { readonly kind: 'remove'; readonly ids: readonly string[] }
  /** From old ids to new ones. */
  | { readonly kind: 'rename'; readonly ids: ReadonlyMap<string, string> }
  | { readonly kind: 'reorder'; readonly ids: readonly string[]; readonly before?: string }
  /** At most one change to an asset. */
  | { readonly kind: 'set'; readonly changes: readonly FieldChange[] }
  | {
      readonly kind: 'rename-key';
      readonly id: string;
      readonly path: KeyPath;
      readonly key: string;
    };

/** Edits to includes, dependencies and redirects. Names come from the document being edited. */
export type LinkEdit =
  | { readonly kind: 'include'; readonly paths: readonly string[] }
  /** From owners to what they need besides. */
  | { readonly kind: 'need'; readonly needs: ReadonlyMap<string, readonly string[]> }
  | { readonly kind: 'redirect'; readonly from: string; readonly to: string }
  /** Removes includes, needs, or (by their first name) whole dependencies and redirects. */
  | { readonly kind: 'unlink'; readonly names: readonly Name[] }
  /** Moves names within their list. */
  | { readonly kind: 'reorder-links'; readonly names: readonly Name[]; readonly before?: Name };

/** What each name is to say from now on. */
export type NewNames = ReadonlyMap<Name, string>;

/**
 * A sheet in JSON has one `page` or several `pages`, or comes from `aseprite`. A sheet or a font is
 * `xml` or `text`. A file of Tiled's is a `map` in JSON.
 */
export type FileForm = 'page' | 'pages' | 'aseprite' | 'xml' | 'text' | 'map';

/** What else is known of a file that becomes an asset, for the dialects that have a place for it. */
export interface FileHints {
  /** The same asset in other formats or sizes. */
  readonly alternatives?: readonly string[];
  /** The pictures of a sheet or a font, or the sounds of an audio sprite. */
  readonly pages?: readonly string[];
  /** Which of its type's forms the file has. */
  readonly form?: FileForm;
  /** Its one picture is not the one that the file itself names. */
  readonly replacesPage?: boolean;
  /** It is a pack, whose assets are to be loaded. */
  readonly nests?: boolean;
  /** The picture is a grid of frames. */
  readonly hasFrames?: boolean;
}

/** One engine's manifest format. An edit that it cannot hold throws `unsupported`, with the reason. */
export interface Dialect extends DialectReader {
  readonly label: string;
  /** The text of a pack with nothing in it. */
  readonly emptyText: string;
  /** What to call a new pack. */
  fileName(stem: string): string;
  /** What the engine expects a whole folder's pack to be called, if it minds. */
  readonly folderPackName?: string;
  /** The nearest id to `id` that the engine can use, for an asset whose first file is `path`. */
  legalId?(id: string, path: string | undefined): string;
  /** The value of a new asset for a file. */
  assetFor(path: string, type: string | undefined, hints?: FileHints): Value;
  /**
   * Whether such an asset loads its pages, so that they need no entries of their own. Without it,
   * each new file gets an entry, of the type that its extension suggests.
   */
  loadsPages?(type: string | undefined, form: FileForm | undefined): boolean;
  /** An entry's value with other paths, in the order of its `files`, fit to be added to any pack. */
  withFiles(entry: AssetEntry, paths: readonly string[]): Value;
  /** An entry that is only a path, in the longer form that has room for fields. */
  withFields?(entry: AssetEntry): ValueMap | undefined;
  /** What an entry says besides its id and its files. For one that names no file, its whole value. */
  extrasOf(entry: AssetEntry): Value;
  /** All at once, since names may share a prefix or a literal. */
  rewriteNames(source: PackSource, names: NewNames): TextEdit[];
  editAssets(source: PackSource, edit: AssetEdit): TextEdit[];
  /** Absent in a dialect without includes, dependencies and redirects. */
  editLinks?(source: PackSource, edit: LinkEdit): TextEdit[];
}
