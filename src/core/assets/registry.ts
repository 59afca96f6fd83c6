import { getOrCreate } from '../base/collections';
import type { Project } from '../context/project';
import type { Settings } from '../context/settings-schema';
import { extensionOf, foldName, nameOf } from '../files/path';
import type { AssetType } from './asset-type';
import { atlasType } from './types/atlas';
import { bitmapFontType } from './types/bitmap-font';
import { configType, scriptType } from './types/config';
import { customType } from './types/custom';
import { fbxType } from './types/fbx';
import { glbType, gltfType } from './types/gltf';
import { jsonType } from './types/json';
import { materialType, templateType } from './types/material';
import { p3dType } from './types/p3d';
import { packType } from './types/pack';
import { plainTypes } from './types/plain';
import { cubosSceneType, grindstoneMaterialType, sidecarType } from './types/sidecar';
import { imageType, textureType } from './types/texture';
import { tiledJsonType, tiledLuaType } from './types/tilemap';
import { urlMapTypes } from './types/url-map';

/** Where types share an extension, the first whose `canLoad` accepts the file wins. */
const ASSET_TYPES: readonly AssetType[] = [
  packType,
  materialType,
  templateType,
  glbType,
  gltfType,
  fbxType,
  p3dType,
  configType,
  scriptType,
  textureType,
  imageType,
  atlasType,
  bitmapFontType,
  tiledJsonType,
  tiledLuaType,
  ...urlMapTypes,
  sidecarType,
  cubosSceneType,
  grindstoneMaterialType,
  jsonType,
  ...plainTypes,
];

const BY_EXTENSION = new Map<string, AssetType[]>();
for (const type of ASSET_TYPES) {
  for (const extension of new Set(type.extensions))
    getOrCreate(BY_EXTENSION, extension, () => []).push(type);
}

/** The type with that name, else the one for that extension. */
export function builtInType(name: string): AssetType | undefined {
  return ASSET_TYPES.find((type) => type.name === name) ?? typeByExtension(`file.${name}`);
}

/** A project's own type for an extension takes the place of the built-in ones. */
function candidatesFor(path: string, settings?: Settings): readonly AssetType[] {
  for (const custom of settings?.assetTypes ?? []) {
    const ending = foldName(custom.extension).replace(/^\.?/, '.');
    const shownAs = foldName(path).endsWith(ending) && builtInType(custom.showAs);
    if (shownAs) return [customType(custom, shownAs)];
  }
  return BY_EXTENSION.get(extensionOf(path)) ?? [];
}

/** The type that a file's extension suggests, without reading it. */
export function typeByExtension(path: string, settings?: Settings): AssetType | undefined {
  const candidates = candidatesFor(path, settings);
  return candidates.find((type) => !type.canLoad) ?? candidates[0];
}

/** The file's type, read from its content where the extension leaves a doubt. */
export async function typeOf(project: Project, path: string): Promise<AssetType | undefined> {
  const candidates = candidatesFor(path, project.settings);
  for (const type of candidates)
    if (type.canLoad && (await type.canLoad(project, path))) return type;
  return (
    candidates.find((type) => !type.canLoad) ??
    ASSET_TYPES.find((type) => type.fileNames?.test(nameOf(path)))
  );
}

/** The files that belong to `path`, a file or a folder, and go wherever it goes. */
export async function sidecarsOf({ index }: Project, path: string): Promise<string[]> {
  const extensions = ASSET_TYPES.flatMap((type) => (type.sidecar ? type.extensions : []));
  const found = await Promise.all(extensions.map((ending) => index.findFile(`${path}.${ending}`)));
  return found.filter((sidecar) => sidecar !== undefined);
}
