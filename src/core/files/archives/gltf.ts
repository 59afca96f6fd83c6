import { embeddedName, readPictures } from '../../formats/gltf/pictures';
import { isDataUri } from '../../formats/url';
import {
  type ArchiveEntry,
  type ArchiveFormat,
  type ByteSource,
  damaged,
  partOf,
} from './archive-format';

/** The pictures that a glTF model holds, so that a path can name one: `crate.glb/0_image.png`. */
export const gltf: ArchiveFormat = {
  endings: ['.glb', '.gltf'],
  async open(file) {
    const model = await readPictures(file);
    const buffers = model.buffers.map(({ uri }) =>
      uri === undefined ? partOf(file, model.bodyAt, file.size - model.bodyAt) : dataOf(uri),
    );
    const entries = model.images.flatMap(({ uri, bufferView = -1 }, index): ArchiveEntry[] => {
      const name = embeddedName(model, index);
      if (name === undefined) return [];
      const view = model.bufferViews[bufferView];
      const buffer = view && buffers[view.buffer];
      const source = buffer ? partOf(buffer, view.byteOffset, view.byteLength) : dataOf(uri ?? '');
      return [{ name, kind: 'file', ...source }];
    });
    return { entries };
  },
};

function dataOf(uri: string): ByteSource {
  if (!isDataUri(uri)) {
    const refusal = damaged('the picture lies in another file. Export the model as .glb');
    return { size: Number.MAX_SAFE_INTEGER, read: () => Promise.reject(refusal) };
  }
  const text = atob(uri.slice(uri.indexOf(',') + 1));
  const bytesOf = (part: string) => Uint8Array.from(part, (character) => character.charCodeAt(0));
  return { size: text.length, read: (from, to) => Promise.resolve(bytesOf(text.slice(from, to))) };
}
