import { Loader, LoadingManager, Texture } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import type { Bytes } from '../../../core/base/bytes';
import { getOrCreate } from '../../../core/base/collections';
import { messageOf } from '../../../core/base/problem';
import { isDataUri } from '../../../core/formats/url';
import { fileNameIn } from '../../../core/packs/resolve/find-path';
import { decodeAndRevoke, loadPicture } from '../../parts/preview/picture';
import type { Defer } from '../../parts/preview/resource';
import { type Model, paintAsClay, texturesOf, UNCHANGED_PIXELS } from './model';
import { embeddedFile, type ModelFiles, namedFile } from './model-files';

const OPTIONS = { ...UNCHANGED_PIXELS, imageOrientation: 'flipY' } as const;

export async function loadFbx(files: ModelFiles, defer: Defer): Promise<Model> {
  const pictures = new Map<string, Promise<ImageBitmap>>();
  const filled: Promise<unknown>[] = [];
  const notes: string[] = [];
  function textureNamed(name: string): Texture {
    const texture = new Texture();
    const fill = (image: ImageBitmap) => Object.assign(texture, { image, needsUpdate: true });
    const picture = getOrCreate(pictures, name, () => pictureNamed(files, name, defer));
    filled.push(picture.then(fill, (error: unknown) => notes.push(messageOf(error))));
    return texture;
  }

  // This loader takes every image, so none is fetched.
  const images = Object.assign(new Loader(), { load: textureNamed });
  const loader = new FBXLoader(new LoadingManager().addHandler(/./, images));
  const parse = (bytes: Bytes) => loader.parse(bytes.slice().buffer, '');
  const object = await Promise.resolve(files.bytes)
    .then(parse)
    .finally(() => Promise.all(filled));
  // An empty texture would paint its surface black.
  for (const { material, slot, texture } of texturesOf(object)) {
    if (texture.image) continue;
    Object.assign(material, { [slot]: null });
    if (slot === 'map') paintAsClay(material);
  }
  return { object, animations: object.animations, notes };
}

/** The parser gives an embedded image as a URL of its own making, and drops the folders of others. */
async function pictureNamed(files: ModelFiles, name: string, defer: Defer): Promise<ImageBitmap> {
  if (name.startsWith(`blob:${location.origin}/`)) {
    const bitmap = await createImageBitmap(await decodeAndRevoke(name), OPTIONS);
    defer(() => bitmap.close());
    return bitmap;
  }
  const written = [...files.named.keys()].find((each) => fileNameIn(each) === fileNameIn(name));
  return loadPicture(
    isDataUri(name) ? embeddedFile(name) : namedFile(files, written ?? name),
    defer,
    OPTIONS,
  );
}
