import type { AssetType } from '../asset-type';

/** Types whose files are not read, so that an extension is all there is to know. */
export const plainTypes: readonly AssetType[] = [
  { name: 'svg', extensions: ['svg'], text: true },
  { name: 'binary', extensions: ['rtm', 'wss', 'anm'], namesNothing: true },
  { name: 'binary', extensions: ['edds'], builtExtensions: ['edds'], namesNothing: true },
  { name: 'binary', extensions: ['bikey'], standalone: true, namesNothing: true },
  { name: 'audio', extensions: ['ogg', 'mp3', 'wav', 'flac', 'm4a', 'opus'], namesNothing: true },
  { name: 'video', extensions: ['mp4', 'webm', 'ogv'], namesNothing: true, compressed: true },
  { name: 'font', extensions: ['ttf', 'otf', 'woff', 'woff2'], namesNothing: true },
  { name: 'cod-template', extensions: ['template'], text: true, standalone: true },
  { name: 'gdt', extensions: ['gdt'], text: true, standalone: true },
  { name: 'archive', extensions: ['zip', 'gz', 'tgz', '7z'], compressed: true, standalone: true },
  { name: 'edn', extensions: ['edn'], text: true, standalone: true },
  { name: 'csv', extensions: ['csv', 'tsv'], text: true },
  { name: 'shader', extensions: ['glsl', 'vert', 'frag', 'wgsl', 'hlsl'], text: true },
  {
    name: 'text',
    extensions: ['txt', 'md', 'xml', 'yaml', 'yml', 'toml', 'ini', 'cfg', 'lua', 'cljs'],
    text: true,
    standalone: true,
  },
];
