import { extensionOf } from '../../../files/path';
import type { LoaderOption } from '../../loader-options';

const amount = { kind: 'number', min: 0 } as const;
const flag = { kind: 'boolean', default: false } as const;
const WRAPS = [
  { label: 'clamp', meaning: 'clamp', value: { raw: 'three/ClampToEdgeWrapping' } },
  { label: 'repeat', meaning: 'repeat', value: { raw: 'three/RepeatWrapping' } },
  { label: 'mirror', meaning: 'mirror', value: { raw: 'three/MirroredRepeatWrapping' } },
];
const wrap = { kind: 'choice', choices: WRAPS, default: WRAPS[0]?.value } as const;

/** The loaders that come with the library, by their names in `threeagent.assets`. */
export const LOADER_OPTIONS = new Map<string, readonly LoaderOption[]>([
  [
    'model-loader',
    [
      { ...amount, path: ['scale'], label: 'Scale', default: 1, meaning: 'scale' },
      {
        ...amount,
        path: ['pool-size'],
        label: 'Pool size',
        min: 1,
        integer: true,
        meaning: 'pool-size',
      },
      { ...flag, path: ['cast-shadow'], label: 'Cast shadow', meaning: 'cast-shadow' },
      { ...flag, path: ['receive-shadow'], label: 'Receive shadow', meaning: 'receive-shadow' },
    ],
  ],
  [
    'texture-loader',
    [
      { ...amount, path: ['repeat', 'x'], label: 'Repeat X', default: 1, meaning: 'repeat-x' },
      { ...amount, path: ['repeat', 'y'], label: 'Repeat Y', default: 1, meaning: 'repeat-y' },
      { kind: 'number', path: ['rotation'], label: 'Rotation', default: 0, meaning: 'rotation' },
      { ...wrap, path: ['wrap-s'], label: 'Wrap S', meaning: 'wrap-x' },
      { ...wrap, path: ['wrap-t'], label: 'Wrap T', meaning: 'wrap-y' },
      {
        ...flag,
        path: ['premultiply-alpha'],
        label: 'Premultiply alpha',
        meaning: 'premultiply-alpha',
      },
    ],
  ],
  [
    'audio-howler-loader',
    [
      { ...amount, path: ['volume'], label: 'Volume', max: 1, default: 1, meaning: 'volume' },
      { ...amount, path: ['rate'], label: 'Rate', min: 0.5, max: 4, default: 1, meaning: 'rate' },
      { ...flag, path: ['loop'], label: 'Loop', meaning: 'loop' },
      { kind: 'ranges', path: ['sprite'], label: 'Sprites', meaning: 'sprite-ranges' },
    ],
  ],
  [
    'font-troika-loader',
    [{ kind: 'characters', path: ['characters'], label: 'Characters', meaning: 'characters' }],
  ],
  [
    'data-loader',
    [{ ...flag, path: ['keywordize-keys'], label: 'Keywordize keys', default: true }],
  ],
]);

const BY_FILE_TYPE = new Map([
  ['image', 'texture-loader'],
  ['svg', 'texture-loader'],
  ['audio', 'audio-howler-loader'],
  ['font', 'font-troika-loader'],
]);

export function loaderFor(path: string, fileType = ''): string | undefined {
  const extension = extensionOf(path);
  if (['glb', 'gltf', 'fbx'].includes(extension)) return 'model-loader';
  return ['json', 'edn'].includes(extension) ? 'data-loader' : BY_FILE_TYPE.get(fileType);
}

/** A loader's symbol without its namespace, whose alias differs from file to file. */
export function loaderName(code: string): string {
  return code.replace(/^[\w.-]+\//, '');
}
