// What the inspector offers for an entry: its type, and that type's own settings.
import { getOrCreate } from '../../../base/collections';
import { withoutExtension } from '../../../files/path';
import { mapOf, valueAt, without } from '../../../formats/json/change';
import type { Value } from '../../../formats/json/value';
import type { AssetEntry } from '../../document';
import type { LoaderOption } from '../../loader-options';
import { IMPLIED, slotsOf } from './file-types';

const pixels = { kind: 'number', min: 0, integer: true } as const;
const frame = (key: string, label: string, meaning: LoaderOption['meaning']): LoaderOption => ({
  ...pixels,
  path: ['frameConfig', key],
  label,
  meaning,
});

const OPTIONS = new Map<string, readonly LoaderOption[]>([
  [
    'spritesheet',
    [
      frame('frameWidth', 'Frame width', 'frame-width'),
      frame('frameHeight', 'Frame height', 'frame-height'),
      frame('margin', 'Margin', 'frame-margin'),
      frame('spacing', 'Spacing', 'frame-spacing'),
      frame('startFrame', 'First frame', 'first-frame'),
      frame('endFrame', 'Last frame', 'last-frame'),
    ],
  ],
  [
    'svg',
    [
      { kind: 'number', min: 0, path: ['svgConfig', 'scale'], label: 'Scale', meaning: 'scale' },
      { ...pixels, path: ['svgConfig', 'width'], label: 'Width' },
      { ...pixels, path: ['svgConfig', 'height'], label: 'Height' },
    ],
  ],
  ['audio', [{ ...pixels, min: 1, path: ['config', 'instances'], label: 'Instances', default: 1 }]],
  ['video', [{ kind: 'boolean', path: ['noAudio'], label: 'No audio', default: false }]],
]);

const TYPES = [...IMPLIED.keys()].sort();
const MEDIA = /\.(png|jpe?g|webp|gif|avif|svg|ogg|mp3|wav|m4a|opus)([?#]|$)/i;
/** Phaser refuses a sprite sheet without a frame width. */
const FIRST_FRAME = mapOf({ frameWidth: { raw: '32' }, frameHeight: { raw: '32' } });

const optionsByType = new Map<string, readonly LoaderOption[]>();

export function phaserOptionsFor({ type = '' }: AssetEntry): readonly LoaderOption[] {
  return getOrCreate(optionsByType, type, () => optionsOfType(type));
}

function optionsOfType(type: string): LoaderOption[] {
  const choices = TYPES.map((name) => ({
    label: name,
    value: name,
    convert: (entry: Value) => withType(entry, type, name),
  }));
  return [
    { kind: 'choice', path: ['type'], label: 'Type', choices, default: type, required: true },
    ...(OPTIONS.get(type) ?? []),
  ];
}

/** The entry as another type: its files under that type's keys, and without the old type's settings. */
function withType(entry: Value, from: string, to: string): Value {
  const [oldKeys, newKeys] = [fileKeysOf(from), fileKeysOf(to)];
  const slots = slotsOf(entry, from).filter(({ at }) =>
    ['url', ...oldKeys].includes(String(at[0])),
  );
  const written = ({ at: [key = ''], url }: (typeof slots)[number]) => valueAt(entry, [key]) ?? url;
  const [media, data] = [true, false].map((is) => slots.find(({ url }) => MEDIA.test(url) === is));
  const stem = withoutExtension(slots[0]?.url ?? '');
  const files = newKeys.map((key): [string, Value] => {
    const extension = IMPLIED.get(to)?.[key];
    const slot = extension === undefined || extension === 'png' ? media : data;
    const kept = slot ?? (key === 'url' ? slots[0] : undefined);
    return [key, kept ? written(kept) : `${stem}.${extension ?? 'ogg'}`];
  });
  const settings = (OPTIONS.get(from) ?? []).map(({ path }) => String(path[0]));
  return new Map([
    ...mapOf({ type: to, key: valueAt(entry, ['key']) }),
    ...files,
    ...mapOf({ frameConfig: to === 'spritesheet' ? FIRST_FRAME : undefined }),
    ...without(entry, ['type', 'url', ...oldKeys, ...settings]),
  ]);
}

function fileKeysOf(type: string): string[] {
  const implied = Object.keys(IMPLIED.get(type) ?? {});
  if (type === 'audioSprite') return [...implied, 'audioURL'];
  return implied.length > 0 ? implied : ['url'];
}
