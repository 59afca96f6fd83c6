import { valueAt } from '../../../formats/json/change';
import { isMap, type KeyPath, stringAt, type Value } from '../../../formats/json/value';
import type { InnerNames, Name } from '../../document';

/** A place in an entry that names a file, or that would if Phaser did not supply the name. */
export interface Slot {
  readonly at: KeyPath;
  readonly url: string;
  readonly alternative?: boolean;
}

/** For each type, the fields that Phaser fills in from the key, with the extension that it adds. */
export const IMPLIED = new Map<string, Readonly<Record<string, string>>>([
  ...Object.entries({
    png: ['image', 'spritesheet'],
    json: ['json', 'animation', 'pack', 'tilemapTiledJSON', 'tilemapImpact'],
    js: ['script', 'sceneFile', 'plugin', 'scenePlugin'],
    html: ['html', 'htmlTexture'],
    txt: ['text'],
    csv: ['tilemapCSV'],
    bin: ['binary'],
    ttf: ['font'],
    svg: ['svg'],
    xml: ['xml'],
    css: ['css'],
    glsl: ['glsl'],
  }).flatMap(([url, types]) => types.map((type) => [type, { url }] as const)),
  ['atlas', { atlasURL: 'json', textureURL: 'png' }],
  ['aseprite', { atlasURL: 'json', textureURL: 'png' }],
  ['atlasXML', { atlasURL: 'xml', textureURL: 'png' }],
  ['unityAtlas', { atlasURL: 'txt', textureURL: 'png' }],
  ['bitmapFont', { fontDataURL: 'xml', textureURL: 'png' }],
  ['multiatlas', { atlasURL: 'json' }],
  ['atlasPCT', { atlasURL: 'pct' }],
  ['audioSprite', { jsonURL: 'json' }],
  ...['audio', 'video', 'texture', 'scripts', 'obj'].map((type) => [type, {}] as const),
]);

/** Their descriptor names the pictures, which Phaser looks for in the entry's own `path`. */
const PAGED_TYPES = ['multiatlas', 'atlasPCT'];

/** They share one set of keys. */
export const TEXTURE_TYPES = new Set(
  `image spritesheet svg htmlTexture texture atlas aseprite atlasXML unityAtlas multiatlas
   atlasPCT`.split(/\s+/),
);

/** Phaser hands their files to the game as they are. */
export const RAW_TYPES = ['json', 'xml', 'text', 'binary'];

/** These fields name a file whose own pictures Phaser never asks for. */
const READ_ALONE = ['atlasURL', 'fontDataURL'];

export function isPhaserType(type: string): boolean {
  return IMPLIED.has(type) || type.startsWith('spine');
}

/** The built-in type that this one misses by its letter case or by a slip. Others are plugins'. */
export function typeMeantBy(type: string): string | undefined {
  if (isPhaserType(type)) return undefined;
  const plain = type.toLowerCase().replace(/[-_ ]/g, '');
  const types = [...IMPLIED.keys()];
  return (
    types.find((known) => known.toLowerCase() === plain) ??
    types.find((known) => known.length > 4 && differsByASlip(known.toLowerCase(), plain))
  );
}

/** One letter is added, lost or changed, or two are swapped. */
function differsByASlip(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  const skips = [[1, 0], [0, 1], [1, 1], ...(isSwap ? [[2, 2]] : [])];
  return skips.some(([inA = 0, inB = 0]) => a.slice(at + inA) === b.slice(at + inB));
}

/** The keys beside a slot that give the folder of its file's pages, if Phaser loads those. */
export function folderKeysOf(type: string, { at }: Slot): [base: string, path: string] | undefined {
  if (at.at(-1) === 'multiAtlasURL') return ['multiBaseURL', 'multiPath'];
  const isDescriptor = at[0] === 'url' || at[0] === 'atlasURL';
  return isDescriptor && PAGED_TYPES.includes(type) ? ['baseURL', 'path'] : undefined;
}

/** How Phaser reads the names in a slot's file, unless that has pages. `root` is the page's folder. */
export function innerNamesOf(
  entry: Value,
  type: string,
  { at }: Slot,
  root: Name,
): InnerNames | undefined {
  if (type === 'css') return { weight: 'named', folder: root };
  if (RAW_TYPES.includes(type)) return { weight: 'named' };
  if (type === 'audioSprite' && at[0] === 'jsonURL')
    return valueAt(entry, ['audioURL'])
      ? { weight: 'passed-over' }
      : { weight: 'loaded', folder: root };
  const isAlone =
    type === 'tilemapTiledJSON' || (IMPLIED.has(type) && READ_ALONE.includes(String(at.at(-1))));
  return isAlone ? { weight: 'passed-over' } : undefined;
}

export function isUrlField(key: string): boolean {
  return key === 'url' || key === 'normalMap' || /(?<![Bb]ase)URL$/.test(key);
}

/** An atlas's descriptor comes before its picture. Plugins' types follow the same naming. */
export function slotsOf(entry: Value, type: string): Slot[] {
  if (!isMap(entry)) return [];
  const implied = PAGED_TYPES.includes(type) && entry.has('url') ? {} : (IMPLIED.get(type) ?? {});
  const fields = new Set([...Object.keys(implied), ...[...entry.keys()].filter(isUrlField)]);
  return [...fields].flatMap((field): Slot[] => {
    const value = entry.get(field);
    if (value !== undefined) return slotsIn(value, [field], type);
    const setting = field === 'url' ? 'extension' : field.replace(/URL$/, 'Extension');
    const extension = stringAt(entry, setting) ?? implied[field] ?? '';
    return [{ at: [field], url: `${stringAt(entry, 'key') ?? ''}.${extension}` }];
  });
}

function slotsIn(value: Value, at: KeyPath, type: string): Slot[] {
  if (typeof value === 'string') return value === '' ? [] : [{ at, url: value }];
  if (Array.isArray(value)) {
    const isChoice = isMedia(type, at);
    return value.flatMap((item, index) => {
      const url = isMap(item) ? (item.get('url') ?? null) : item;
      const slots = slotsIn(url, [...at, index, ...(isMap(item) ? ['url'] : [])], type);
      return slots.map((slot) => ({ ...slot, alternative: isChoice && index > 0 }));
    });
  }
  if (isMap(value) && isMedia(type, at))
    return slotsIn(value.get('url') ?? null, [...at, 'url'], type);
  // Elsewhere an object in place of a URL is the data itself.
  if (type !== 'texture' || !isMap(value)) return [];
  return [...value].flatMap(([key, inner]) =>
    at.length === 1 || isUrlField(key) ? slotsIn(inner, [...at, key], type) : [],
  );
}

/** A sound or a video, of which the browser takes the first format that it can play. */
function isMedia(type: string, at: KeyPath): boolean {
  return type === 'audio' || type === 'video' || at[0] === 'audioURL';
}

/** The key in an id. Where types share a key, the id starts with the type. */
export function keyOf(id: string, type = ''): string {
  return id.startsWith(`${type}:`) ? id.slice(type.length + 1) : id;
}
