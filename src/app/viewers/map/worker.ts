// A map is read and painted here, so that a huge one cannot hold up the page.
import { transfer } from 'comlink';
import { getOrCreate } from '../../../core/base/collections';
import { messageOf } from '../../../core/base/problem';
import { decodeAseprite } from '../../../core/formats/image/aseprite';
import type { Text } from '../../../core/formats/maps/fields';
import { readLdtk } from '../../../core/formats/maps/ldtk';
import type { MapFiles, TileMap } from '../../../core/formats/maps/tile-map';
import { readTiled } from '../../../core/formats/maps/tiled';
import type { CodePage } from '../../../core/formats/text/code-pages';
import { decodeText } from '../../../core/formats/text/encoding';
import { expose } from '../../../platform/browser/remote';
import type { FileBytes } from '../../parts/preview/file-bytes';
import { withColourCleared } from './brush';
import { Painter, type View } from './paint';

export interface UndecodedText extends FileBytes {
  readonly codePages?: readonly CodePage[];
}

/** The page's side of `MapFiles`. Each throws why it cannot give a file. */
export interface PageFiles {
  text(from: string, name: string): Promise<UndecodedText>;
  /** A file of Aseprite comes as it is. */
  picture(from: string, name: string): Promise<ImageBitmap | FileBytes>;
}

export interface MapSource {
  readonly file: UndecodedText;
  /** For a level that LDtk saved apart: the file of its project. */
  readonly project?: UndecodedText;
}

const painter = new Painter();
let map: TileMap | undefined;

const service = {
  /** Gives all of the map but its content, which stays here. */
  async open(source: MapSource, page: PageFiles) {
    const file = decoded(source.file);
    const notes = new Set<string>();
    const files = filesFrom(page, notes);
    if (source.project) map = await readLdtk(decoded(source.project), files, file);
    else map = await (isLdtk(file) ? readLdtk : readTiled)(file, files);
    const scenes = map.scenes.map(({ name, summary, bounds }) => ({ name, summary, bounds }));
    return { layers: map.layers, scenes, notes: [...notes] };
  },

  paint(sceneAt: number, view: View, hidden: ReadonlySet<string>): ImageBitmap {
    const scene = map?.scenes[sceneAt];
    if (!scene) throw new Error('The map is not open.');
    const bitmap = painter.paint(scene, view, hidden);
    return transfer(bitmap, [bitmap]);
  },
};

export type MapService = typeof service;

expose(service);

function decoded({ path, bytes, codePages }: UndecodedText): Text {
  return { path, text: decodeText(bytes, codePages).text };
}

function isLdtk({ path, text }: Text): boolean {
  return /\.ldtk$/i.test(path) || text.slice(0, 1024).includes('LDtk Project');
}

function filesFrom(page: PageFiles, notes: Set<string>): MapFiles {
  const pictures = new Map<string, Promise<ImageBitmap | undefined>>();
  const noteFault = (error: unknown) => void notes.add(messageOf(error));
  return {
    text: (from, name) => page.text(from, name).then(decoded).catch(noteFault),
    picture: (from, name, clear) =>
      getOrCreate(pictures, [from, name, clear].join('\n'), () =>
        page
          .picture(from, name)
          .then((picture) => (picture instanceof ImageBitmap ? picture : flattened(picture)))
          .then((picture) => (clear ? withColourCleared(picture, clear) : picture))
          .catch(noteFault),
      ),
    note: (message) => void notes.add(message),
  };
}

function flattened({ path, bytes }: FileBytes): Promise<ImageBitmap> {
  try {
    const { pixels, width, height } = decodeAseprite(bytes);
    return createImageBitmap(new ImageData(new Uint8ClampedArray(pixels.buffer), width, height));
  } catch (cause) {
    throw new Error(`${path}: ${messageOf(cause)}`, { cause });
  }
}
