// What a glTF model says of its pictures: where they are, and what its materials use them for.
import * as z from 'zod/mini';
import type { Bytes } from '../../base/bytes';
import { messageOf, ProblemError } from '../../base/problem';
import { assertTextSize, decodeText } from '../text/encoding';
import { isDataUri } from '../url';
import { GLB_HEADER_BYTES, glbJsonEnd, isGlb } from './glb';

const listOf = <T extends z.ZodMiniType>(item: T) => z._default(z.array(item), []);
const factor = z.optional(z.number());
const factors = z.optional(z.array(z.number()));
const textureUse = z.optional(z.object({ index: z.number(), texCoord: z._default(z.number(), 0) }));
const imageUse = z.object({ source: z.optional(z.number()) });

const material = z.object({
  name: z.optional(z.string()),
  alphaMode: z._default(z.string(), 'OPAQUE'),
  normalTexture: textureUse,
  occlusionTexture: textureUse,
  emissiveTexture: textureUse,
  pbrMetallicRoughness: z.optional(
    z.object({
      baseColorTexture: textureUse,
      baseColorFactor: factors,
      metallicRoughnessTexture: textureUse,
      metallicFactor: factor,
      roughnessFactor: factor,
    }),
  ),
  extensions: z.optional(
    z.looseObject({
      KHR_materials_pbrSpecularGlossiness: z.optional(
        z.object({
          diffuseTexture: textureUse,
          diffuseFactor: factors,
          specularGlossinessTexture: textureUse,
          specularFactor: factors,
          glossinessFactor: factor,
        }),
      ),
    }),
  ),
});

const schema = z.object({
  materials: listOf(material),
  textures: listOf(z.extend(imageUse, { extensions: z.optional(z.record(z.string(), imageUse)) })),
  images: listOf(
    z.object({
      name: z.optional(z.string()),
      uri: z.optional(z.string()),
      mimeType: z.optional(z.string()),
      bufferView: z.optional(z.number()),
    }),
  ),
  buffers: listOf(z.object({ uri: z.optional(z.string()) })),
  bufferViews: listOf(
    z.object({ buffer: z.number(), byteOffset: z._default(z.number(), 0), byteLength: z.number() }),
  ),
});

export type GltfPictures = z.infer<typeof schema>;
export type GltfMaterial = z.infer<typeof material>;

interface Source {
  readonly size: number;
  read(start: number, end: number): Promise<Bytes>;
}

/** Reads a `.gltf`, or the JSON of a `.glb`. `bodyAt` is where the latter's buffer starts. */
export async function readPictures(file: Source): Promise<GltfPictures & { bodyAt: number }> {
  const header = await file.read(0, Math.min(file.size, GLB_HEADER_BYTES));
  const [start, end] = isGlb(header)
    ? [GLB_HEADER_BYTES, glbJsonEnd(header, file.size)]
    : [0, file.size];
  assertTextSize(end);
  const { text } = decodeText(await file.read(start, end));
  try {
    return { ...schema.parse(JSON.parse(text)), bodyAt: end + 8 };
  } catch (error) {
    const reason = error instanceof SyntaxError ? messageOf(error) : 'it is not glTF 2';
    throw new ProblemError('syntax', `The model's materials cannot be read: ${reason}.`);
  }
}

/** The file name that a picture inside the model goes by. Undefined for one that lies beside it. */
export function embeddedName({ images }: GltfPictures, index: number): string | undefined {
  const { name = 'image', uri, mimeType } = images[index] ?? {};
  if (uri !== undefined && !isDataUri(uri)) return undefined;
  const extension = /image\/(\w+)/.exec(mimeType ?? uri?.slice(0, 30) ?? '')?.[1] ?? 'png';
  return `${index}_${name.replace(/\W+/g, '_')}.${extension}`;
}
