// A textured square in each model format, written without the product's code.
export const CORNERS = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0];
export const UVS = [0, 1, 1, 1, 1, 0, 0, 0];

const bytesOf = (array) => Buffer.from(array.buffer);
const u32 = (...values) => bytesOf(Uint32Array.from(values));

export const SQUARE_BUFFER = Buffer.concat([
  bytesOf(Float32Array.from([...CORNERS, ...UVS])),
  bytesOf(Uint16Array.of(0, 1, 2, 0, 2, 3)),
]);

export const SQUARE_OBJ = [
  ...[0, 3, 6, 9].map((at) => `v ${CORNERS.slice(at, at + 3).join(' ')}`),
  ...[0, 2, 4, 6].map((at) => `vt ${UVS[at]} ${1 - UVS[at + 1]}`),
  'f 1/1 2/2 3/3 4/4',
].join('\n');

/** Without a `buffer`, it is the JSON of a GLB. */
export function squareGltf({ buffer, image }) {
  return {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [
      { primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, indices: 2, material: 0 }] },
    ],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0 } }],
    textures: [{ source: 0 }],
    images: [{ uri: image }],
    accessors: [
      {
        bufferView: 0,
        componentType: 5126,
        type: 'VEC3',
        count: 4,
        min: [-1, -1, 0],
        max: [1, 1, 0],
      },
      { bufferView: 0, byteOffset: 48, componentType: 5126, type: 'VEC2', count: 4 },
      { bufferView: 1, componentType: 5123, type: 'SCALAR', count: 6 },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 80 },
      { buffer: 0, byteOffset: 80, byteLength: 12 },
    ],
    buffers: [{ uri: buffer, byteLength: SQUARE_BUFFER.length }],
  };
}

export function squareGlb(image) {
  const text = Buffer.from(JSON.stringify(squareGltf({ image })));
  const json = Buffer.concat([text, Buffer.alloc(-text.length & 3, ' ')]);
  const header = u32(2, 28 + json.length + SQUARE_BUFFER.length, json.length);
  const parts = ['glTF', header, 'JSON', json, u32(SQUARE_BUFFER.length), 'BIN\0', SQUARE_BUFFER];
  return new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
}

/** Nodes are `[name, values, ...children]`. */
function fbxTree(image, version, content) {
  const names = [['RelativeFilename', [image]]];
  return [
    ['FBXHeaderExtension', [], ['FBXVersion', [version]]],
    [
      'Objects',
      [],
      [
        'Geometry',
        [1, 'Geometry::square', 'Mesh'],
        ['Vertices', [CORNERS]],
        ['PolygonVertexIndex', [[0, 1, 2, -4]]],
        [
          'LayerElementUV',
          [0],
          ['MappingInformationType', ['ByPolygonVertex']],
          ['ReferenceInformationType', ['Direct']],
          ['UV', [UVS.map((value, at) => (at % 2 ? 1 - value : value))]],
        ],
      ],
      ['Model', [2, 'Model::square', 'Mesh'], ['Version', [232]]],
      ['Material', [3, 'Material::paint', ''], ['ShadingModel', ['lambert']]],
      ['Texture', [4, 'Texture::paint', ''], ['FileName', ['C:/art/paint.png']], ...names],
      [
        'Video',
        [5, 'Video::paint', 'Clip'],
        ...names,
        ...(content ? [['Content', [content]]] : []),
      ],
    ],
    [
      'Connections',
      [],
      ...[
        [2, 0],
        [1, 2],
        [3, 2],
        [5, 4],
      ].map((pair) => ['C', ['OO', ...pair]]),
      ['C', ['OP', 4, 3, 'DiffuseColor']],
    ],
  ];
}

export function squareTextFbx(image, content) {
  const print = ([name, values, ...children], indent) => {
    const [first] = values;
    if (Array.isArray(first))
      return `${indent}${name}: *${first.length} {\n${indent}\ta: ${first}\n${indent}}\n`;
    if (first instanceof Uint8Array)
      return `${indent}${name}: ,\n "${Buffer.from(first).toString('base64')}"\n`;
    const list = values.map((value) => (typeof value === 'string' ? `"${value}"` : value));
    const body = children.map((child) => print(child, `${indent}\t`)).join('');
    return `${indent}${name}: ${list.join(', ')}${body && ` {\n${body}${indent}}`}\n`;
  };
  const nodes = fbxTree(image, 7400, content).map((node) => print(node, ''));
  return new TextEncoder().encode(`; FBX 7.4.0 project file\n${nodes.join('')}`);
}

export function squareFbx(image, { version = 7400, content } = {}) {
  const numbers = (...values) =>
    u32(...values.flatMap((each) => (version < 7500 ? each : [each, 0])));
  const last = Buffer.concat([numbers(0, 0, 0), Buffer.of(0)]);
  const tagged = (tag, ...parts) => Buffer.concat([Buffer.from(tag), ...parts]);
  const encode = (value) => {
    if (typeof value === 'number') return tagged('I', u32(value));
    if (Array.isArray(value))
      return tagged('d', u32(value.length, 0, 8 * value.length), bytesOf(Float64Array.from(value)));
    const data = Buffer.from(value);
    return tagged(typeof value === 'string' ? 'S' : 'R', u32(data.length), data);
  };
  const list = (nodes, start) => {
    let written = Buffer.alloc(0);
    for (const [name, values, ...children] of nodes) {
      const data = Buffer.concat(values.map(encode));
      const at = start + written.length + last.length + name.length + data.length;
      const inner = children.length > 0 ? list(children, at) : Buffer.alloc(0);
      const head = numbers(at + inner.length, values.length, data.length);
      written = Buffer.concat([written, head, Buffer.of(name.length), tagged(name, data, inner)]);
    }
    return Buffer.concat([written, last]);
  };
  const nodes = list(fbxTree(image, version, content), 27);
  const body = tagged('Kaydara FBX Binary  \0\x1a\0', u32(version), nodes, Buffer.alloc(16, 0xfa));
  const padding = Buffer.alloc(20 - (body.length % 16));
  const footer = [padding, u32(version), Buffer.alloc(120), Buffer.alloc(16, 0xf8)];
  return new Uint8Array(Buffer.concat([body, ...footer]));
}
