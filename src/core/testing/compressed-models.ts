// The textured square, with its mesh packed by Draco's own encoder and its image as KTX2.
import { createEncoderModule } from 'draco3d';
import { CORNERS, squareGltf, UVS } from './models';

const u32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const dataUri = (bytes) => `data:application/octet-stream;base64,${bytes.toString('base64')}`;

async function dracoSquare() {
  const draco = await createEncoderModule();
  const [builder, mesh, out] = [
    new draco.MeshBuilder(),
    new draco.Mesh(),
    new draco.DracoInt8Array(),
  ];
  builder.AddFacesToMesh(mesh, 2, Uint32Array.of(0, 1, 2, 0, 2, 3));
  const attributes = {
    POSITION: builder.AddFloatAttribute(mesh, draco.POSITION, 4, 3, Float32Array.from(CORNERS)),
    TEXCOORD_0: builder.AddFloatAttribute(mesh, draco.TEX_COORD, 4, 2, Float32Array.from(UVS)),
  };
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, out);
  return { attributes, bytes: Buffer.from(Array.from({ length }, (_, at) => out.GetValue(at))) };
}

/** 8 × 8 pixels of UASTC, in four blocks of one colour each. */
function ktx2Of(colours) {
  const blocks = colours.map((colour) => {
    const block = Buffer.alloc(16);
    // The five bits of the mode for one colour, then its channels.
    block.writeBigUInt64LE(0x17n | (BigInt(Buffer.from(colour).readUInt32LE()) << 5n));
    return block;
  });
  const format = u32(
    44,
    0,
    2 | (40 << 16),
    166 | (1 << 8) | (2 << 16),
    0x0303,
    16,
    0,
    127 << 16,
    0,
    0,
    -1,
  );
  return Buffer.concat([
    Buffer.from('\xabKTX 20\xbb\r\n\x1a\n', 'latin1'),
    u32(0, 1, 8, 8, 0, 0, 1, 1, 0),
    u32(104, format.length, 0, 0, 0, 0, 0, 0),
    u32(160, 0, 64, 0, 64, 0),
    format,
    Buffer.alloc(12),
    ...blocks,
  ]);
}

/** `colours` are those of its quarters, row by row. */
export async function compressedSquareGltf(colours) {
  const { attributes, bytes } = await dracoSquare();
  const gltf = squareGltf({ image: dataUri(ktx2Of(colours)) });
  const extensions = ['KHR_draco_mesh_compression', 'KHR_texture_basisu'];
  gltf.meshes[0].primitives[0].extensions = { [extensions[0]]: { bufferView: 0, attributes } };
  return {
    ...gltf,
    extensionsUsed: extensions,
    extensionsRequired: extensions,
    textures: [{ extensions: { [extensions[1]]: { source: 0 } } }],
    accessors: gltf.accessors.map((each) => ({ ...each, bufferView: undefined })),
    bufferViews: [{ buffer: 0, byteLength: bytes.length }],
    buffers: [{ uri: dataUri(bytes), byteLength: bytes.length }],
  };
}
