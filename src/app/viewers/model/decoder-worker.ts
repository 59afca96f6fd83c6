// Google's Draco decoder and Binomial's Basis Universal transcoder, in the builds that three ships.
import type { DecoderModule } from 'draco3d';
import basisWasm from 'three/addons/libs/basis/basis_transcoder.wasm?url';
import dracoWasm from 'three/addons/libs/draco/gltf/draco_decoder.wasm?url';
import type { Bytes } from '../../../core/base/bytes';
import { transferring } from '../../../core/base/remote';
import { checkSize, type RgbaImage } from '../../../core/formats/image/image';
import { expose } from '../../../platform/browser/remote';

interface Ktx2File {
  isValid(): boolean;
  getWidth(): number;
  getHeight(): number;
  startTranscoding(): number;
  /** Takes the level, layer, face, format, flags and two channels. */
  transcodeImage(into: Uint8Array, ...which: number[]): number;
  close(): void;
  delete(): void;
}

interface BasisModule {
  initializeBasis(): void;
  readonly KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

interface DracoMesh {
  readonly bytes: Bytes;
  /** By an attribute's name: its id in the mesh, and the name of its kind of array. */
  readonly ids: Record<string, number>;
  readonly types: Record<string, string>;
}

const BASIS_RGBA32 = 13;
const ARRAYS = [
  [Float32Array, 'DT_FLOAT32'],
  [Int8Array, 'DT_INT8'],
  [Int16Array, 'DT_INT16'],
  [Uint8Array, 'DT_UINT8'],
  [Uint16Array, 'DT_UINT16'],
  [Uint32Array, 'DT_UINT32'],
] as const;

let draco: Promise<DecoderModule> | undefined;
let basis: Promise<BasisModule> | undefined;

const service = {
  async mesh(mesh: DracoMesh) {
    draco ??= import('three/addons/libs/draco/gltf/draco_wasm_wrapper.js?raw').then((script) =>
      start<DecoderModule>(script.default, 'DracoDecoderModule', dracoWasm),
    );
    return transferring((module: DecoderModule) => decodeMesh(module, mesh))(await draco);
  },

  async image(bytes: Bytes) {
    basis ??= import('three/addons/libs/basis/basis_transcoder.js?raw').then(async (script) => {
      const module = await start<BasisModule>(script.default, 'BASIS', basisWasm);
      module.initializeBasis();
      return module;
    });
    return transferring((module: BasisModule) => decodeImage(module, bytes))(await basis);
  },
};

export type DecoderService = typeof service;

expose(service);

/** The scripts are not modules: each only declares the function `name`, which starts its decoder. */
async function start<Module>(script: string, name: string, wasmUrl: string): Promise<Module> {
  const response = await fetch(wasmUrl).catch(() => undefined);
  if (!response?.ok) throw new Error('A decoder could not be loaded. Reload and try again.');
  type Start = (options: { wasmBinary: ArrayBuffer }) => Promise<Module>;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text is part of the app
  const declare = new Function(`${script}\nreturn ${name};`) as () => Start;
  return declare()({ wasmBinary: await response.arrayBuffer() });
}

function decodeMesh(module: DecoderModule, { bytes, ids, types }: DracoMesh) {
  const [decoder, mesh, buffer] = [
    new module.Decoder(),
    new module.Mesh(),
    new module.DecoderBuffer(),
  ];
  /** Copies out what `fill` writes to the decoder's memory. */
  function taken(size: number, fill: (size: number, at: number) => void) {
    const at = module._malloc(size);
    fill(size, at);
    const copy = module.HEAPU8.slice(at, at + size).buffer;
    module._free(at);
    return copy;
  }
  try {
    buffer.Init(new Int8Array(bytes.buffer), bytes.length);
    if (!decoder.DecodeBufferToMesh(buffer, mesh).ok())
      throw new Error('Its Draco data is damaged.');
    const index = taken(mesh.num_faces() * 12, (size, at) =>
      decoder.GetTrianglesUInt32Array(mesh, size, at),
    );
    const attributes = Object.entries(ids).map(([name, id]) => {
      const [Values, type] = ARRAYS.find(([each]) => each.name === types[name]) ?? ARRAYS[0];
      const attribute = decoder.GetAttributeByUniqueId(mesh, id);
      const size = attribute.num_components();
      const values = taken(mesh.num_points() * size * Values.BYTES_PER_ELEMENT, (length, at) =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, module[type], length, at),
      );
      return { name, size, values: new Values(values) };
    });
    return { index: new Uint32Array(index), attributes };
  } finally {
    for (const each of [decoder, mesh, buffer]) module.destroy(each);
  }
}

/** The largest level, as plain pixels, which need no support from the graphics card. */
function decodeImage({ KTX2File }: BasisModule, bytes: Bytes): RgbaImage {
  const file = new KTX2File(bytes);
  const unreadable = new Error('It is damaged, or is KTX2 without ETC1S or UASTC data.');
  try {
    if (!file.isValid() || !file.startTranscoding()) throw unreadable;
    const size = { width: file.getWidth(), height: file.getHeight() };
    checkSize('KTX2', size);
    const pixels = new Uint8Array(size.width * size.height * 4);
    if (!file.transcodeImage(pixels, 0, 0, 0, BASIS_RGBA32, 0, -1, -1)) throw unreadable;
    return { ...size, pixels };
  } finally {
    file.close();
    file.delete();
  }
}
