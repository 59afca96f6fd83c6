import { compareText, groupBy } from '../../base/collections';
import {
  extensionOf,
  folderOf,
  foldName,
  joinPath,
  nameOf,
  withoutExtension,
} from '../../files/path';
import { isMacTwin, isPaa, SOURCE_EXTENSIONS } from '../../textures/image-files';
import type { PbrSet } from '../../textures/pbr/sets';
import { KNOWN_SUFFIXES } from '../../textures/suffixes';
import type { Template } from '../templates/template';

export interface SetImage {
  readonly path: string;
  /** In lower case, like the extension. */
  readonly suffix: string;
  readonly extension: string;
  /** Where the file is yet to be made: its sources. */
  readonly madeFrom?: readonly string[];
}

/** The images in one folder that share a name before their suffixes. */
export interface TextureSet {
  /** Tells sets apart, and is the same however the name is spelt. */
  readonly id: string;
  readonly folder: string;
  readonly name: string;
  readonly images: readonly SetImage[];
  /** The PBR export of the same name. */
  readonly pbr?: PbrSet;
}

/** A template, or several: what their placeholders name counts as a suffix or an extension. */
export type Vocabulary = Pick<Template, 'placeholders'>;

const IMAGE_EXTENSIONS = ['paa', 'pac', ...SOURCE_EXTENSIONS];

/** Groups files by the known suffixes and by any others that the template names. */
export function findTextureSets(files: readonly string[], template?: Vocabulary): TextureSet[] {
  const { suffixes, extensions } = vocabularyOf(template);
  const named = files.flatMap((path) => {
    const extension = extensionOf(path);
    if (!extensions.has(extension) || isMacTwin(path)) return [];
    const split = splitName(withoutExtension(nameOf(path)), suffixes);
    return split ? { name: split.name, image: { path, suffix: split.suffix, extension } } : [];
  });
  const groups = groupBy(named, ({ name, image }) => idOf(folderOf(image.path), name));
  return [...groups]
    .map(([id, members]) => ({
      id,
      folder: folderOf(id),
      name: commonest(members.map(({ name }) => name)),
      images: members.map(({ image }) => image),
    }))
    .sort((a, b) => compareText(a.folder, b.folder) || compareText(a.id, b.id));
}

/** A set that is asked for by name, before any of its images exists. */
export function emptySet(folder: string, name: string): TextureSet {
  return { id: idOf(folder, name), folder, name, images: [] };
}

/** Whether the template takes any of the set's maps, in whatever format they are. */
export function suitsTemplate({ images }: TextureSet, { placeholders }: Template): boolean {
  return images.some(({ suffix }) => placeholders.some((place) => place.suffixes.includes(suffix)));
}

/** The set's colour map, which goes on the model and not into the material. */
export function colourMapOf({ images }: TextureSet): string | undefined {
  const colours = images.filter(({ suffix }) => suffix === 'co' || suffix === 'ca');
  return (colours.find(isGameTexture) ?? colours[0])?.path;
}

export function isGameTexture({ path }: SetImage): boolean {
  return isPaa(path);
}

/** One file's odd letter case should not name the material. */
function commonest(spellings: readonly string[]): string {
  const tallies = [...groupBy(spellings, (spelling) => spelling).values()];
  return tallies.sort((a, b) => b.length - a.length)[0]?.[0] ?? '';
}

export function idOf(folder: string, name: string): string {
  return joinPath(folder, foldName(name));
}

function vocabularyOf(template: Vocabulary | undefined) {
  const placeholders = template?.placeholders ?? [];
  return {
    suffixes: new Set([...KNOWN_SUFFIXES, 'ti_ca', ...placeholders.flatMap((p) => p.suffixes)]),
    extensions: new Set([...IMAGE_EXTENSIONS, ...placeholders.flatMap((p) => p.extensions)]),
  };
}

/** The longest suffix wins, so that `hull_ti_ca` belongs to `hull` and not to `hull_ti`. */
function splitName(stem: string, suffixes: ReadonlySet<string>) {
  for (let at = stem.indexOf('_', 1); at > 0; at = stem.indexOf('_', at + 1)) {
    const suffix = stem.slice(at + 1).toLowerCase();
    if (suffixes.has(suffix)) return { name: stem.slice(0, at), suffix };
  }
  return undefined;
}
