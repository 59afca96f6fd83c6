import type { Project } from '../../context/project';
import { withoutExtension } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { type JsonNode, nodeAt, parseJson, stringOf } from '../../formats/json/parse';
import type { FileForm } from '../../packs/dialect';
import type { Reference } from '../asset-type';
import { isXml } from '../types/bitmap-font';
import { loadedTypeOf } from './loaders';

/** A sheet, a font, a map or an audio sprite, as far as a pack's entry depends on what is in it. */
export interface Description {
  readonly type: string;
  readonly form?: FileForm;
  readonly references: readonly Reference[];
  /** Its pictures or its sounds. A map has none, since a tileset is an asset of its own. */
  readonly pages: readonly string[];
  readonly text: string;
  readonly json?: JsonNode;
}

const HAVE_PAGES = ['atlas', 'bitmap-font', 'spine-atlas', 'audio-sprite'];
const PICTURES = ['png', 'webp', 'jpg'];
const NAMESAKES: Partial<Record<string, readonly string[]>> = {
  atlas: PICTURES,
  'bitmap-font': PICTURES,
  'audio-sprite': ['ogg', 'm4a', 'mp3', 'wav'],
};

/** Undefined for any other file, and for one that cannot be read. */
export async function describe(project: Project, path: string): Promise<Description | undefined> {
  const type = await loadedTypeOf(project, path);
  const scan = await type?.scan?.(project, path).catch(() => undefined);
  if (!type || !scan) return undefined;
  const { text } = await readTextFile(project.fs, path);
  const json = /^\s*\{/.test(text) ? parseJson(text).root : undefined;
  const { name } = type;
  const pages = HAVE_PAGES.includes(name)
    ? scan.references.flatMap((each) => (each.label === 'further sheet' ? [] : (each.path ?? [])))
    : [];
  // Exporters often leave an old name in a file whose picture or sounds are called like it.
  if (pages.length === 0) {
    const paths = (NAMESAKES[name] ?? []).map((ending) => `${withoutExtension(path)}.${ending}`);
    const found = (await Promise.all(paths.map((each) => project.index.findFile(each)))).filter(
      (each) => each !== undefined,
    );
    pages.push(...(name === 'audio-sprite' ? found : found.slice(0, 1)));
  }
  return {
    type: name,
    form: formOf(name, text, json),
    references: scan.references,
    pages,
    text,
    json,
  };
}

function formOf(type: string, text: string, json: JsonNode | undefined): FileForm | undefined {
  if (type === 'tilemap') return nodeAt(json, ['layers']) && 'map';
  if (type !== 'atlas' && type !== 'bitmap-font') return undefined;
  if (!json) return isXml(text) ? 'xml' : 'text';
  if (nodeAt(json, ['textures'])) return 'pages';
  if (/aseprite/i.test(stringOf(nodeAt(json, ['meta', 'app'])) ?? '')) return 'aseprite';
  return 'page';
}
