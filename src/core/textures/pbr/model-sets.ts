// A glTF model says which picture is which, whatever their names.
import { type Problem, toProblem } from '../../base/problem';
import type { Project } from '../../context/project';
import type { Channel } from '../../context/set-choices';
import { notFound } from '../../files/file-system';
import { extensionOf, folderOf, nameOf, resolvePath, withoutExtension } from '../../files/path';
import {
  embeddedName,
  type GltfMaterial,
  type GltfPictures,
  readPictures,
} from '../../formats/gltf/pictures';
import { srgbOf } from '../../formats/image/samples';
import { isRemoteUrl, pathOfUrl } from '../../formats/url';
import { suffixOf } from '../suffixes';
import { imagesOf, type Inputs, type PbrSet, withInputs } from './sets';

export interface ModelSets {
  readonly sets: readonly PbrSet[];
  readonly problems: readonly Problem[];
}

type TextureUse = GltfMaterial['normalTexture'];

export function isGltf(path: string): boolean {
  return ['gltf', 'glb'].includes(extensionOf(path));
}

/** A set for each material that has pictures. It lies where they do, or beside a model that holds them. */
export async function setsOfModel({ fs, index }: Project, path: string): Promise<ModelSets> {
  try {
    const stat = await fs.stat(path);
    if (!stat) throw notFound(path);
    const model = await readPictures({ ...stat, read: (from, to) => fs.readRange(path, from, to) });
    const images = await Promise.all(
      model.images.map(async ({ uri = '' }, at) => {
        const inside = embeddedName(model, at);
        if (inside !== undefined) return `${path}/${inside}`;
        const beside = isRemoteUrl(uri) ? undefined : resolvePath(folderOf(path), pathOfUrl(uri));
        // A picture that cannot be found stays in the set, so that converting says so.
        return beside === undefined ? pathOfUrl(uri) : ((await index.findFile(beside)) ?? beside);
      }),
    );
    const sets = model.materials.flatMap((_, at) => setOf(path, model, at, images) ?? []);
    return { sets, problems: [] };
  } catch (error) {
    return { sets: [], problems: [{ ...toProblem(error, path), severity: 'warning' }] };
  }
}

function setOf(file: string, model: GltfPictures, at: number, images: readonly string[]) {
  const material = model.materials[at];
  if (!material) return undefined;
  const pathOf = (use: Pick<NonNullable<TextureUse>, 'index'> | undefined) => {
    const texture = model.textures[use?.index ?? -1];
    return images[texture?.source ?? Object.values(texture?.extensions ?? {})[0]?.source ?? -1];
  };
  const inputs = inputsOf(material, pathOf);
  const used = imagesOf({ inputs });
  const [first] = used;
  // Pictures with the game's suffixes are a set already.
  if (first === undefined || used.every(suffixOf)) return undefined;

  const stem = withoutExtension(nameOf(file));
  const isBeside = !first.startsWith(`${file}/`) && !isRemoteUrl(first) && !first.startsWith('..');
  const ofModel = model.materials.length === 1 ? stem : `${stem}_${material.name || at + 1}`;
  const set: PbrSet = {
    folder: folderOf(isBeside ? first : file),
    name: (isBeside && material.name) || ofModel,
    inputs: {},
    normals: inputs.normal && { convention: 'opengl', isStated: true },
    unused: texturesIn(material).flatMap((use) => pathOf(use) ?? []),
  };
  return withInputs({ ...set, name: set.name.replace(/[<>:"/\\|?*]/g, '_') }, inputs);
}

function inputsOf(material: GltfMaterial, pathOf: (use: TextureUse) => string | undefined): Inputs {
  const input = (
    use: TextureUse,
    channel: Channel,
    factors?: readonly number[],
    invert = false,
  ) => {
    const path = pathOf(use);
    return path === undefined ? undefined : { path, channel, factors, invert };
  };
  const metal = material.pbrMetallicRoughness ?? {};
  const gloss = material.extensions?.KHR_materials_pbrSpecularGlossiness;
  const colour = gloss ? gloss.diffuseTexture : metal.baseColorTexture;
  const tint = (gloss ? gloss.diffuseFactor : metal.baseColorFactor) ?? [1, 1, 1, 1];
  const { normalTexture, occlusionTexture, alphaMode } = material;
  const shine = gloss?.specularGlossinessTexture ?? metal.metallicRoughnessTexture;
  // The templates read every map by the same coordinates.
  const isAligned = occlusionTexture?.texCoord === ((colour ?? normalTexture)?.texCoord ?? 0);
  return {
    colour: input(colour, 'rgb', tint.slice(0, 3).map(srgbOf)),
    opacity: alphaMode === 'OPAQUE' ? undefined : input(colour, 'a', tint.slice(3)),
    normal: input(normalTexture, 'rgb'),
    occlusion: isAligned ? input(occlusionTexture, 'r') : undefined,
    ...(gloss?.specularGlossinessTexture
      ? {
          specular: input(shine, 'rgb', [srgbOf(Math.max(...(gloss.specularFactor ?? [1])))]),
          roughness: input(shine, 'a', [gloss.glossinessFactor ?? 1], true),
        }
      : {
          metal: input(shine, 'b', [metal.metallicFactor ?? 1]),
          roughness: input(shine, 'g', [metal.roughnessFactor ?? 1]),
        }),
  };
}

/** Every texture that a material names, those of its extensions too. */
function texturesIn(value: unknown): { index: number }[] {
  if (typeof value !== 'object' || value === null) return [];
  if ('index' in value && typeof value.index === 'number') return [{ index: value.index }];
  return Object.values(value).flatMap(texturesIn);
}
