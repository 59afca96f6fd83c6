import { isMap, type KeyPath, stringAt, type Value } from '../../../formats/json/value';

/** A place in an entry that names a file, or that would if Phaser did not supply the name. */
export interface Slot {
  readonly at: KeyPath;
  readonly url: string;
  readonly alternative?: boolean;
}

/** For each type, the fields that Phaser fills in from the key, with the extension that it adds. */
const IMPLIED = new Map<string, Readonly<Record<string, string>>>([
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
export const PAGED_TYPES = ['multiatlas', 'atlasPCT'];

export function isPhaserType(type: string): boolean {
  return IMPLIED.has(type) || type.startsWith('spine');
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
    const isChoice = type === 'audio' || type === 'video';
    return value.flatMap((item, index) => {
      const url = isMap(item) ? (item.get('url') ?? null) : item;
      const slots = slotsIn(url, [...at, index, ...(isMap(item) ? ['url'] : [])], type);
      return slots.map((slot) => ({ ...slot, alternative: isChoice && index > 0 }));
    });
  }
  // Elsewhere an object in place of a URL is the data itself.
  if (type !== 'texture' || !isMap(value)) return [];
  return [...value].flatMap(([key, inner]) =>
    at.length === 1 || isUrlField(key) ? slotsIn(inner, [...at, key], type) : [],
  );
}
