// Turns files into a pack's entries: which files get one, under what id, and with what value.
import { filesUsedBy } from '../assets/asset-type';
import { typeOf } from '../assets/registry';
import { describe, type Description } from '../assets/web/describe';
import { groupBy } from '../base/collections';
import { yieldToEvents } from '../base/work';
import { inOnePass, type Project } from '../context/project';
import { extensionOf, folderOf, isInside, relativePath, withoutExtension } from '../files/path';
import type { Dialect, NewAsset } from '../packs/dialect';
import { pathFormatter } from '../packs/operations/format-path';
import { claimId, type IdSource, plainIdOf } from '../packs/operations/ids';
import { isPack } from '../packs/pack';
import type { ResolvedPack } from '../packs/resolve/resolved';
import { isSourceCode } from './file-kinds';

/** With none of these chosen, the entries are those that `packwright pack` gives by default. */
export interface EntryChoices {
  /** What ids run from, in place of the pack's folder. */
  readonly folder?: string;
  /** With it, an id that clashes ends in `_png`. Without, it ends in `.png`. */
  readonly ids?: IdSource;
  readonly idPrefix?: string;
  /** The files that a model, a sheet or a map loads get no entries of their own. */
  readonly whole?: boolean;
  /** An id that the pack inherits is no clash, and the new asset overrides it. */
  readonly overrides?: boolean;
  readonly signal?: AbortSignal;
}

export interface FileAsset extends NewAsset {
  readonly file: string;
  /** The other files that it loads. */
  readonly brings: readonly string[];
  /** The id that it would have had, if that is another's too. */
  readonly clash?: string;
}

/** An asset for each file but those that another of them loads, such as a sheet's picture. */
export async function assetsForFiles(
  project: Project,
  resolved: ResolvedPack,
  chosen: readonly string[],
  choices: EntryChoices = {},
): Promise<FileAsset[]> {
  const { dialect } = resolved.root;
  const pass = inOnePass(project);
  const found = new Map<string, { description?: Description; brings: string[] }>();
  const brought = new Set<string>();
  const formats = formatsOfSounds(project, choices.whole && dialect.loadsPages ? chosen : []);
  for (const file of chosen) {
    await yieldToEvents(choices.signal);
    if (brought.has(file)) continue;
    const description = dialect.loadsPages && (await describe(pass, file));
    const brings =
      formats.get(file) ?? (await filesBroughtBy(pass, dialect, file, choices, description));
    found.set(file, { description, brings });
    for (const other of brings) brought.add(other);
  }
  const files = [...found.keys()].filter((file) => !brought.has(file));

  const format = pathFormatter(project, resolved);
  const idFor = idMaker(resolved, files, choices);
  const assets: FileAsset[] = [];
  for (const file of files) {
    await yieldToEvents(choices.signal);
    const [path, { description, brings = [] } = {}] = [await format(file), found.get(file)];
    const type = await typeNameFor(pass, dialect, file, choices);
    const value = dialect.assetFor(path, type, {
      nests: type === 'pack',
      alternatives: await Promise.all((formats.get(file) ?? []).map((other) => format(other))),
      form: description?.form,
      pages: await Promise.all((description?.pages ?? []).map((page) => format(page))),
      replacesPage: description?.references.every((each) => each.path === undefined),
    });
    assets.push({ ...idFor(file, path, type), value, file, brings });
  }
  return assets;
}

/** From the first of several sounds with one name to the others, which a browser chooses between. */
function formatsOfSounds(project: Project, files: readonly string[]): Map<string, string[]> {
  const sounds = files.filter((file) => project.typeNameOf(file) === 'audio');
  return new Map(
    Array.from(groupBy(sounds, withoutExtension).values(), ([first = '', ...others]) => [
      first,
      others,
    ]),
  );
}

/** Gives each of the files an id that is free, with its extension only where it would clash without. */
function idMaker(
  { root, assets, namespaces }: ResolvedPack,
  files: readonly string[],
  { folder = folderOf(root.path), ids, idPrefix = '', overrides }: EntryChoices,
) {
  const own = root.document.assets.map(({ id }) => id);
  const before = new Set([...own, ...namespaces.keys(), ...(overrides ? [] : assets.keys())]);
  const taken = new Set(before);
  const plainId = (file: string) => {
    const from = [folder, ...root.bases].find((each) => isInside(each, file)) ?? '';
    return idPrefix + plainIdOf(relativePath(from, file), ids);
  };
  const rivals = groupBy(files, plainId);
  return (file: string, path: string, type: string | undefined) => {
    const plain = type === 'pack' ? plainId(file).replace(/[.-]pack$/i, '') : plainId(file);
    const others = (rivals.get(plain) ?? []).filter((other) => other !== file);
    const isClash = before.has(plain) || others.length > 0;
    const ending = file.slice(file.length - extensionOf(file).length);
    const endingHelps = !ids || !others.some((other) => extensionOf(other) === extensionOf(file));
    const id = isClash && ending && endingHelps ? plain + (ids ? '_' : '.') + ending : plain;
    const legal = (text: string) => root.dialect.legalId?.(text, path) ?? text;
    const claimed = claimId(legal(id), taken);
    return { id: claimed, clash: claimed === legal(plain) ? undefined : legal(plain) };
  };
}

/** The files that loading this one brings with it. In PixiJS, a sheet's further sheets are among them. */
export async function filesBroughtBy(
  project: Project,
  dialect: Dialect,
  path: string,
  { whole }: EntryChoices,
  file?: Description,
): Promise<string[]> {
  if (!dialect.loadsPages) return whole && dialect.rules.loadsWhole ? partsOf(project, path) : [];
  if (!file || !dialect.loadsPages(file.type, file.form)) return [];
  const sheets = file.references.flatMap(({ label, path: sheet }) =>
    label === 'further sheet' && dialect.name !== 'phaser' ? (sheet ?? []) : [],
  );
  const further = await Promise.all(sheets.map((sheet) => describe(project, sheet)));
  const all = [...file.pages, ...sheets, ...further.flatMap((sheet) => sheet?.pages ?? [])];
  return all.filter((other) => other !== path);
}

/** All that a file loads or a model names, however indirectly. A pack, a config or a script has no parts. */
async function partsOf(project: Project, path: string): Promise<string[]> {
  const reached = new Set([path]);
  // A Set's iterator also visits what is added on the way.
  for (const file of reached) {
    const type = await typeOf(project, file).catch(() => undefined);
    if (!type?.scan || type.role || isSourceCode(file)) continue;
    const scan = await type.scan(project, file).catch(() => undefined);
    for (const reference of scan?.references ?? [])
      if (reference.weight === 'loaded' || type.name.startsWith('model'))
        for (const part of filesUsedBy(reference)) reached.add(part);
  }
  return [...reached].slice(1);
}

/** A file that is named like a pack and is none has no type, so that it is not nested. */
async function typeNameFor(
  project: Project,
  dialect: Dialect,
  file: string,
  { whole }: EntryChoices,
) {
  const byName = project.typeNameOf(file);
  if (dialect.rules.nestsPacks && (await isPack(project, file))) return 'pack';
  if (byName === 'pack') return undefined;
  const name = (dialect.loadsPages ?? whole) ? (await typeOf(project, file))?.name : byName;
  return name === 'pack' || (byName === undefined && name !== 'tilemap') ? byName : name;
}
