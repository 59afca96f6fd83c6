import { Texture } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { GLTFLoader, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import type { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import { messageOf } from '../../../core/base/problem';
import { isGlb, splitGlb, unreadVersion } from '../../../core/formats/gltf/glb';
import { decodeText } from '../../../core/formats/text/encoding';
import { isDataUri, pathOfUrl } from '../../../core/formats/url';
import { embeddedFile } from '../../parts/preview/file-bytes';
import { loadPicture } from '../../parts/preview/picture';
import type { Defer } from '../../parts/preview/resource';
import { Decoders, isKtx2 } from './decoders';
import { type Model, UNCHANGED_PIXELS } from './model';
import { type ModelFiles, namedFile } from './model-files';

interface Gltf {
  readonly asset?: { readonly version?: string };
  readonly scene?: number;
  readonly buffers?: readonly { readonly uri?: string }[];
  readonly images?: readonly { readonly uri?: string; readonly bufferView?: number }[];
}

/** Loads a glTF or GLB. Its buffers and images come from `files`, so the parser fetches nothing. */
export async function loadGltf(files: ModelFiles, defer: Defer): Promise<Model> {
  const { text, body } = isGlb(files.bytes)
    ? splitGlb(files.bytes)
    : { ...decodeText(files.bytes), body: undefined };
  const gltf = JSON.parse(text) as Gltf;
  assertReadable(gltf);
  const notes: string[] = [];
  const decoders = new Decoders();
  const fileAt = (uri: string) =>
    isDataUri(uri) ? embeddedFile(uri) : namedFile(files, pathOfUrl(uri));

  function readBuffer(index: number): ArrayBuffer {
    const uri = gltf.buffers?.[index]?.uri;
    return (uri === undefined ? (body ?? new Uint8Array()) : fileAt(uri).bytes).slice().buffer;
  }

  async function loadImage(parser: GLTFParser, index: number): Promise<Texture> {
    const { uri, bufferView = -1 } = gltf.images?.[index] ?? {};
    const inBuffer = async () =>
      new Uint8Array((await parser.getDependency('bufferView', bufferView)) as ArrayBuffer);
    const file =
      uri === undefined ? { path: 'An embedded image', bytes: await inBuffer() } : fileAt(uri);
    const texture = new Texture(
      await (isKtx2(file.bytes)
        ? decoders.picture(file)
        : loadPicture(file, defer, UNCHANGED_PIXELS)),
    );
    texture.needsUpdate = true;
    return texture;
  }

  const loader = new GLTFLoader().setMeshoptDecoder(MeshoptDecoder).register((parser) => {
    parser.loadBuffer = (index) => Promise.resolve(index).then(readBuffer);
    parser.loadImageSource = (index) =>
      loadImage(parser, index).catch((error: unknown) => {
        notes.push(messageOf(error));
        throw error;
      });
    return { name: 'project_files' };
  });
  loader.setDRACOLoader(decoders.dracoLoader);
  // Having one makes the parser choose the KTX2 images, which it then asks of `loadImageSource`.
  loader.setKTX2Loader({} as unknown as KTX2Loader);
  const { scenes, animations } = await loader.parseAsync(text, '').finally(() => decoders.stop());
  const object = scenes[gltf.scene ?? 0];
  if (!object) throw new Error('It has no scene.');
  return { object, animations, notes };
}

function assertReadable({ asset }: Gltf): void {
  if (!asset?.version) throw new Error('The file is not a glTF model.');
  if (!asset.version.startsWith('2')) throw unreadVersion(asset.version);
}
