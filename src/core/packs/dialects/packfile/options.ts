import type { LoaderOption } from '../../loader-options';

const WRAPS = ['clamp', 'repeat', 'mirror'].map((name) => ({
  label: name,
  value: name,
  meaning: name,
}));
const positive = { kind: 'number', min: 0 } as const;
const whole = { kind: 'number', min: 1, integer: true } as const;
const wrap = { kind: 'choice', choices: WRAPS, default: 'clamp' } as const;

/** By asset type. A Packfile's loader hands these keys to the game as they are. */
export const PACKFILE_OPTIONS = new Map<string, readonly LoaderOption[]>([
  [
    'model',
    [
      { ...positive, path: ['scale'], label: 'Scale', default: 1, meaning: 'scale' },
      { ...whole, path: ['poolSize'], label: 'Pool size', meaning: 'pool-size' },
    ],
  ],
  [
    'image',
    [
      { ...positive, path: ['repeat', 'x'], label: 'Repeat X', default: 1, meaning: 'repeat-x' },
      { ...positive, path: ['repeat', 'y'], label: 'Repeat Y', default: 1, meaning: 'repeat-y' },
      { ...wrap, path: ['wrapS'], label: 'Wrap X', meaning: 'wrap-x' },
      { ...wrap, path: ['wrapT'], label: 'Wrap Y', meaning: 'wrap-y' },
      { ...whole, path: ['frameWidth'], label: 'Frame width', meaning: 'frame-width' },
      { ...whole, path: ['frameHeight'], label: 'Frame height', meaning: 'frame-height' },
    ],
  ],
  [
    'audio',
    [
      { ...positive, path: ['volume'], label: 'Volume', max: 1, default: 1, meaning: 'volume' },
      { kind: 'boolean', path: ['loop'], label: 'Loop', default: false, meaning: 'loop' },
      { kind: 'ranges', path: ['sprite'], label: 'Sprites', meaning: 'sprite-ranges' },
    ],
  ],
]);
