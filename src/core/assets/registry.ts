import { getOrCreate } from '../base/collections';
import type { Project } from '../context/project';
import type { Settings } from '../context/settings-schema';
import { extensionOf, foldName, nameOf } from '../files/path';
import type { AssetType } from './asset-type';
import { binaryFontType } from './types/bitmap-font';
import { configType } from './types/config';
import { customType } from './types/custom';
import { fbxType } from './types/fbx';
import { gameFontType } from './types/game-font';
import { glbType, gltfType } from './types/gltf';
import { jsonType } from './types/json';
import { ldtkTypes } from './types/ldtk';
import { materialType, templateType } from './types/material';
import { mtlType, objType } from './types/obj';
import { p3dType } from './types/p3d';
import { packType } from './types/pack';
import { plainTypes } from './types/plain';
import { plainScriptType, scriptType, stringtableTypes } from './types/script';
import { cubosSceneType, grindstoneMaterialType, sidecarType } from './types/sidecar';
import { signatureType } from './types/signature';
import { terrainType } from './types/terrain';
import { imageType, textureType } from './types/texture';
import { urlMapTypes } from './types/url-map';
import { webCodeTypes } from './types/web-code';
import { LOADED_TYPES } from './web/loaders';

/** Where types share an extension, the first whose `canLoad` accepts the file wins. */
const ASSET_TYPES: readonly AssetType[] = [
  packType,
  materialType,
  templateType,
  glbType,
  gltfType,
  fbxType,
  p3dType,
  terrainType,
  configType,
  scriptType,
  plainScriptType,
  textureType,
  imageType,
  objType,
  mtlType,
  ...ldtkTypes,
  ...LOADED_TYPES,
  binaryFontType,
  ...webCodeTypes,
  gameFontType,
  signatureType,
  ...urlMapTypes,
  sidecarType,
  cubosSceneType,
  grindstoneMaterialType,
  jsonType,
  ...plainTypes,
  ...stringtableTypes,
];

const BY_NAME = ASSET_TYPES.filter(({ fileNames }) => fileNames);

const BY_EXTENSION = new Map<string, AssetType[]>();
for (const type of ASSET_TYPES) {
  for (const extension of new Set(type.extensions))
    getOrCreate(BY_EXTENSION, extension, () => []).push(type);
}

/** The extensions that make a string in a pack a path. */
export const KNOWN_EXTENSIONS = [...BY_EXTENSION.keys()];

/** The type with that name, else the one for that extension. */
export function builtInType(name: string): AssetType | undefined {
  return ASSET_TYPES.find((type) => type.name === name) ?? typeByExtension(`file.${name}`);
}

/** A project's own type for an extension takes the place of the built-in ones. */
function customTypeOf(path: string, settings?: Settings): AssetType | undefined {
  for (const custom of settings?.assetTypes ?? []) {
    const ending = foldName(custom.extension).replace(/^\.?/, '.');
    const shownAs = foldName(path).endsWith(ending) && builtInType(custom.showAs);
    if (shownAs) return customType(custom, shownAs);
  }
  return undefined;
}

/** The type that a file's extension suggests, without reading it. */
export function typeByExtension(path: string, settings?: Settings): AssetType | undefined {
  const candidates = BY_EXTENSION.get(extensionOf(path));
  return (
    customTypeOf(path, settings) ?? candidates?.find((type) => !type.canLoad) ?? candidates?.[0]
  );
}

/** The type that a file's whole name suggests, if any does. */
export function typeByName(path: string, settings?: Settings): AssetType | undefined {
  const name = nameOf(path);
  return customTypeOf(path, settings) ?? BY_NAME.find((type) => type.fileNames?.test(name));
}

/** The file's type, read from its content where the name leaves a doubt. */
export async function typeOf(project: Project, path: string): Promise<AssetType | undefined> {
  const named = typeByName(path, project.settings);
  if (named && (!named.canLoad || (await named.canLoad(project, path)))) return named;
  const candidates = BY_EXTENSION.get(extensionOf(path)) ?? [];
  for (const type of candidates)
    if (type.canLoad && (await type.canLoad(project, path))) return type;
  return candidates.find((type) => !type.canLoad);
}

/** The files that belong to `path`, a file or a folder, and go wherever it goes. */
export function sidecarsOf(project: Project, path: string): Promise<string[]> {
  return withExtensions(project, path, 'sidecar');
}

/** Whether a build makes this file from a source image of the same name. */
export function isBuiltTexture(path: string): boolean {
  return typeByExtension(path)?.builtExtensions?.includes(extensionOf(path)) ?? false;
}

/** The material that is named like a texture set, given the set's folder and name. */
export async function materialOfSet(project: Project, stem: string): Promise<string | undefined> {
  return (await withExtensions(project, stem, 'addMaps'))[0];
}

/** The files `stem.EXTENSION` that exist, for the extensions of the types that have `trait`. */
async function withExtensions({ index }: Project, stem: string, trait: keyof AssetType) {
  const extensions = ASSET_TYPES.flatMap((type) => (type[trait] ? type.extensions : []));
  const found = await Promise.all(extensions.map((ending) => index.findFile(`${stem}.${ending}`)));
  return found.filter((file) => file !== undefined);
}
