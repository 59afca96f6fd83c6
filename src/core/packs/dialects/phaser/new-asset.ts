import { extensionOf } from '../../../files/path';
import { mapOf } from '../../../formats/json/change';
import type { ValueMap } from '../../../formats/json/value';
import type { FileHints } from '../../dialect';
import { urlOfPath } from '../building-blocks/urls';

const SAME_NAME = ['svg', 'audio', 'video', 'font', 'json', 'text'];
const BY_EXTENSION = new Map([
  ...['xml', 'css', 'html', 'json'].map((name) => [name, name] as const),
  ...['glsl', 'vert', 'frag'].map((name) => [name, 'glsl'] as const),
  ...['csv', 'tsv', 'edn', 'lua'].map((name) => [name, 'text'] as const),
]);
const FONT_FORMATS = new Map([
  ['otf', 'opentype'],
  ['woff', 'woff'],
  ['woff2', 'woff2'],
]);

export function phaserAssetFor(path: string, fileType = '', hints: FileHints = {}): ValueMap {
  const { alternatives = [], image, hasFrames } = hints;
  const url = urlOfPath(path);
  const extension = extensionOf(path);
  if (image !== undefined) {
    const [type, field] =
      fileType === 'atlas' ? ['atlas', 'atlasURL'] : ['bitmapFont', 'fontDataURL'];
    return mapOf({ type, textureURL: urlOfPath(image), [field]: url });
  }
  if (fileType === 'image') return mapOf({ type: hasFrames ? 'spritesheet' : 'image', url });
  if (fileType === 'tilemap' && extension === 'json')
    return mapOf({ type: 'tilemapTiledJSON', url });
  const type = BY_EXTENSION.get(extension) ?? (SAME_NAME.includes(fileType) ? fileType : 'binary');
  const isChoice = alternatives.length > 0 && (type === 'audio' || type === 'video');
  const urls = isChoice ? [url, ...alternatives.map((other) => urlOfPath(other))] : url;
  return mapOf({ type, url: urls, format: FONT_FORMATS.get(extension) });
}
