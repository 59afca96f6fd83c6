import type { Texture } from 'three';
import { type GLTF, GLTFLoader, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { messageOf, ProblemError } from '../../core/base/problem';
import { isDataUri, pathOfUrl } from '../../core/formats/url';
import type { LoaderAsset } from '../../runtime/types';

interface Files {
  readonly buffers?: { uri?: string }[];
  readonly images?: { uri?: string }[];
}

/** Parses a glTF or GLB whose buffers and pictures come through the store. */
export async function parseGltf(
  asset: LoaderAsset,
  configure?: (loader: GLTFLoader) => unknown,
): Promise<GLTF> {
  // three only logs a picture that fails, and draws the model without it.
  const failures: unknown[] = [];
  const urls: string[] = [];
  const textures: Texture[] = [];
  const read = (uri: string) => asset.read(isDataUri(uri) ? uri : pathOfUrl(uri));

  function throughStore(parser: GLTFParser) {
    const { buffers, images } = parser.json as Files;
    const [loadBuffer, loadImage] = [
      parser.loadBuffer.bind(parser),
      parser.loadImageSource.bind(parser),
    ];
    parser.loadBuffer = async (index) => {
      const uri = buffers?.[index]?.uri;
      return uri === undefined ? loadBuffer(index) : (await read(uri)).slice().buffer;
    };
    parser.loadImageSource = async (index, loader) => {
      const image = images?.[index] ?? {};
      const { uri } = image;
      try {
        if (uri !== undefined && !isDataUri(uri)) {
          image.uri = URL.createObjectURL(new Blob([await read(uri)]));
          urls.push(image.uri);
        }
        const loading = loadImage(index, loader);
        image.uri = uri;
        const texture = await loading.catch(() => {
          const name = uri === undefined || isDataUri(uri) ? `Its picture ${index}` : `"${uri}"`;
          throw new ProblemError('bad-image', `${name} cannot be decoded.`);
        });
        textures.push(texture);
        return texture;
      } catch (error) {
        failures.push(error);
        throw error;
      }
    };
    // A server has no use for pictures, and no decoder.
    if (!('createImageBitmap' in globalThis)) parser.assignTexture = () => Promise.resolve(null);
    return { name: 'packwright' };
  }

  const loader = new GLTFLoader().register(throughStore);
  configure?.(loader);
  try {
    const gltf = await loader.parseAsync((await asset.bytes()).slice().buffer, '');
    if (failures.length > 0) throw failures[0];
    if (gltf.scenes.length === 0) throw new Error('It has no scene.');
    return gltf;
  } catch (error) {
    for (const { image } of textures) (image as Partial<ImageBitmap>).close?.();
    throw error instanceof ProblemError ? error : new ProblemError('syntax', messageOf(error));
  } finally {
    for (const url of urls) URL.revokeObjectURL(url);
  }
}
