// The reading side of a dialect: all that the resolver needs, and so all that a game ships.
import type { Problem } from '../base/problem';
import type { Project } from '../context/project';
import { baseOf, type Root } from '../context/roots';
import type { FileFinder } from '../files/file-finder';
import { extensionOf } from '../files/path';
import type { ParsedJson } from '../formats/json/parse';
import type { AssetEntry, PackDocument } from './document';
import type { LoaderOption } from './loader-options';

/** What reading a pack asks about the files around it. */
interface FileLookup extends FileFinder {
  /**
   * Where each question is a request: the one of a name's `readings` that is taken to exist, if
   * any. With `maySearch`, the name could also mean a file in any other folder.
   */
  assume?(readings: readonly string[], maySearch: boolean): string | undefined;
}

/** The part of a `Project` that packs are read with. */
export interface PackContext extends Pick<Project, 'name' | 'servedFrom' | 'scanJson'> {
  readonly index: FileLookup;
  readonly settings: Pick<Project['settings'], 'webRoot' | 'webRoots'>;
  typeNameOf(path: string): string | undefined;
}

export interface PackText {
  readonly path: string;
  readonly text: string;
  readonly json: ParsedJson;
  /** Like `json`, but it may be parsed on another thread. */
  jsonSoon(project: PackContext): Promise<ParsedJson>;
}

/** Where an engine's way with ids and paths differs from the Packfile's. */
interface Rules {
  /** What it calls the one folder that the paths of all of a game's packs run from. */
  readonly rootName?: string;
  /** A nested pack's assets keep their own ids, and the outermost of two equal ids wins. */
  readonly flatIds?: boolean;
  /** Assets of different types may share an id, and are then told apart as `type:id`. */
  readonly idsPerType?: boolean;
  /** An asset's id, value and path are one. */
  readonly listsFiles?: boolean;
  readonly ignoresCase?: boolean;
  /** A path may name a folder, meaning all files below it. */
  readonly namesFolders?: boolean;
  /** A loader fetches what a model or a sheet names, so those files need no entries. */
  readonly loadsWhole?: boolean;
  /** An entry can load another pack of this dialect. */
  readonly nestsPacks?: boolean;
  /** An asset need not name a file. */
  readonly holdsValues?: boolean;
}

export interface DialectReader {
  /** Scripts see it, so a released name stays. */
  readonly name: string;
  readonly extensions: readonly string[];
  readonly rules: Rules;
  /** Runs on every file with one of the extensions, so it must turn the others away quickly. */
  detect(source: PackText, project: PackContext): boolean | Promise<boolean>;
  parse(source: PackText, project: PackContext): PackDocument | Promise<PackDocument>;
  /** The folders that the pack's paths are tried from, in order, or its web root. */
  bases(
    path: string,
    document: PackDocument,
    project: PackContext,
  ): Promise<readonly string[] | Root>;
  /** The loader options that apply to an asset. `fileType` is the asset type of its first file. */
  optionsFor?(entry: AssetEntry, fileType: string | undefined): readonly LoaderOption[];
}

/** One pack file, read and parsed. */
export interface ParsedPack {
  readonly path: string;
  readonly source: PackText;
  readonly dialect: DialectReader;
  readonly document: PackDocument;
  readonly bases: readonly string[];
  /** Its one base, with the evidence, in a dialect for the web. */
  readonly webRoot?: Root;
  readonly problems: readonly Problem[];
}

export function dialectsFor<D extends DialectReader>(dialects: readonly D[], path: string): D[] {
  const extension = extensionOf(path);
  return dialects.filter((dialect) => dialect.extensions.includes(extension));
}

/** The first of the dialects that takes the file. */
export async function detectDialect<D extends DialectReader>(
  dialects: readonly D[],
  project: PackContext,
  source: PackText,
): Promise<D | undefined> {
  for (const dialect of dialectsFor(dialects, source.path))
    if (await dialect.detect(source, project)) return dialect;
  return undefined;
}

/** Where a pack's paths would run from if it lay at `path`. */
export async function originOf(
  project: PackContext,
  path: string,
  { dialect, document }: Pick<ParsedPack, 'dialect' | 'document'>,
): Promise<Pick<ParsedPack, 'bases' | 'webRoot'>> {
  const found = await dialect.bases(path, document, project);
  return 'standing' in found ? { bases: [baseOf(found)], webRoot: found } : { bases: found };
}
