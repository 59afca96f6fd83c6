import {
  type AnimationClip,
  Loader,
  LoadingManager,
  type Material,
  type Object3D,
  Texture,
} from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { getOrCreate } from '../../core/base/collections';
import { messageOf, ProblemError } from '../../core/base/problem';
import { nameOf, withoutExtension } from '../../core/files/path';
import { fbxImages, placesOfImage } from '../../core/formats/fbx/images';
import { fileNameIn } from '../../core/packs/resolve/find-path';
import { decodeImage } from '../../runtime/pictures';
import type { LoaderAsset } from '../../runtime/types';

const AS_STORED = {
  imageOrientation: 'flipY',
  premultiplyAlpha: 'none',
  colorSpaceConversion: 'none',
} as const;

/**
 * Parses an FBX whose pictures come through the store. One that is not there is only a warning, as
 * in `check`: the name is often the artist's own path, and many games assign materials in code.
 */
export async function parseFbx(
  asset: LoaderAsset,
): Promise<{ scene: Object3D; animations: AnimationClip[] }> {
  const bytes = await asset.bytes();
  const pictures = new Map<string, Promise<ImageBitmap | undefined>>();
  const fillings: Promise<unknown>[] = [];
  let targets: string[] | undefined;

  async function bytesOf(name: string) {
    // The parser gives an embedded picture as a URL of its own making, and drops the folders of others.
    if (/^(blob|data):/.test(name)) {
      const response = await fetch(name).finally(() => URL.revokeObjectURL(name));
      return new Uint8Array(await response.arrayBuffer());
    }
    targets ??= fbxImages(bytes).map(({ target }) => target);
    const target = targets.find((each) => fileNameIn(each) === fileNameIn(name)) ?? name;
    for (const place of new Set(placesOfImage(withoutExtension(nameOf(asset.path)), target))) {
      const found = await asset.read(place).catch((error: unknown) => {
        if (!['missing-file', 'outside-root'].includes((error as ProblemError).code)) throw error;
      });
      if (found) return found;
    }
    console.warn(
      `"${asset.id}" (${asset.path}) names the picture "${target}", which does not exist.`,
    );
    return undefined;
  }

  function textureNamed(name: string): Texture {
    const texture = Object.assign(new Texture(), { flipY: false });
    if (!('createImageBitmap' in globalThis)) return texture;
    const picture = getOrCreate(pictures, name, async () => {
      const data = await bytesOf(name);
      return data && decodeImage(name, data, AS_STORED);
    });
    fillings.push(
      picture.then((image) => image && Object.assign(texture, { image, needsUpdate: true })),
    );
    return texture;
  }

  // This loader takes every picture, so the parser fetches none.
  const manager = new LoadingManager().addHandler(
    /./,
    Object.assign(new Loader(), { load: textureNamed }),
  );
  try {
    const scene = new FBXLoader(manager).parse(bytes.slice().buffer, '');
    await Promise.all(fillings);
    dropEmptyTextures(scene);
    return { scene, animations: scene.animations };
  } catch (error) {
    await Promise.allSettled([
      ...fillings,
      ...Array.from(pictures.values(), async (each) => (await each)?.close()),
    ]);
    throw error instanceof ProblemError ? error : new ProblemError('syntax', messageOf(error));
  }
}

/** An empty texture would paint its surface black. */
function dropEmptyTextures(scene: Object3D): void {
  scene.traverse((part) => {
    for (const material of [(part as { material?: Material | Material[] }).material ?? []].flat())
      for (const [slot, value] of Object.entries(material))
        if (value instanceof Texture && !value.image) Object.assign(material, { [slot]: null });
  });
}
