import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import type { Bytes } from '../../../core/base/bytes';
import { isDataUri } from '../../../core/formats/url';
import { fileNameIn } from '../../../core/packs/resolve/find-path';
import { embeddedFile } from '../../parts/preview/file-bytes';
import { decodeAndRevoke, loadPicture } from '../../parts/preview/picture';
import type { Defer } from '../../parts/preview/resource';
import { BOTTOM_UP, dropEmptyTextures, ImageSupply } from './image-supply';
import type { Model } from './model';
import { type ModelFiles, namedFile } from './model-files';

export async function loadFbx(files: ModelFiles, defer: Defer): Promise<Model> {
  const images = new ImageSupply((name) => pictureNamed(files, name, defer));
  const parse = (bytes: Bytes) => new FBXLoader(images.manager).parse(bytes.slice().buffer, '');
  const object = await Promise.resolve(files.bytes)
    .then(parse)
    .finally(() => images.settled());
  dropEmptyTextures(object);
  return { object, animations: object.animations, notes: images.notes };
}

/** The parser gives an embedded image as a URL of its own making, and drops the folders of others. */
async function pictureNamed(files: ModelFiles, name: string, defer: Defer): Promise<ImageBitmap> {
  if (name.startsWith(`blob:${location.origin}/`)) {
    const bitmap = await createImageBitmap(await decodeAndRevoke(name), BOTTOM_UP);
    defer(() => bitmap.close());
    return bitmap;
  }
  const written = [...files.named.keys()].find((each) => fileNameIn(each) === fileNameIn(name));
  return loadPicture(
    isDataUri(name) ? embeddedFile(name) : namedFile(files, written ?? name),
    defer,
    BOTTOM_UP,
  );
}
