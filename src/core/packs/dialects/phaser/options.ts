import type { LoaderOption } from '../../loader-options';

const pixels = { kind: 'number', min: 0, integer: true } as const;
const frame = (key: string, label: string, meaning: LoaderOption['meaning']): LoaderOption => ({
  ...pixels,
  path: ['frameConfig', key],
  label,
  meaning,
});

export const PHASER_OPTIONS = new Map<string, readonly LoaderOption[]>([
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
