import {
  type AnimationClip,
  BufferGeometry,
  Color,
  InstancedMesh,
  Material,
  type Object3D,
  SkinnedMesh,
  Texture,
} from 'three';

export interface Model {
  readonly object: Object3D;
  readonly animations: readonly AnimationClip[];
  /** What could not be drawn. */
  readonly notes: readonly string[];
}

/** Normal maps and the like hold numbers, which the browser must not treat as colours. */
export const UNCHANGED_PIXELS = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;

const CLAY = 0x9aa1ab;

/** For a surface with no colour of its own, since white would vanish against the light theme. */
export function paintAsClay(material: Material): void {
  if ('color' in material && material.color instanceof Color) material.color.set(CLAY);
}

export function partsOf(root: Object3D): Object3D[] {
  const parts: Object3D[] = [];
  root.traverse((part) => parts.push(part));
  return parts;
}

export function materialsOf(root: Object3D): Material[] {
  return partsOf(root)
    .flatMap((part) => ('material' in part ? part.material : []))
    .filter((material): material is Material => material instanceof Material);
}

export function texturesOf(root: Object3D) {
  return materialsOf(root).flatMap((material) =>
    Object.entries(material).flatMap(([slot, texture]) =>
      texture instanceof Texture ? { material, slot, texture: texture as Texture } : [],
    ),
  );
}

/** Frees all that drawing it has put on the GPU. */
export function dispose(root: Object3D): void {
  for (const { texture } of texturesOf(root)) texture.dispose();
  for (const material of materialsOf(root)) material.dispose();
  for (const part of partsOf(root)) {
    if ('geometry' in part && part.geometry instanceof BufferGeometry) part.geometry.dispose();
    if (part instanceof SkinnedMesh) part.skeleton.dispose();
    if (part instanceof InstancedMesh) part.dispose();
  }
}
