import type { AnimationClip, BufferGeometry, Material, Object3D, Skeleton } from 'three';
import { Texture } from 'three';
import type { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import type { Loader } from '../../runtime/types';
import { parseGltf } from './gltf';

export interface Model {
  /** The model itself, at its `scale`. Its copies share its geometry and materials. */
  readonly scene: Object3D;
  readonly animations: AnimationClip[];
  /** A copy from the pool, which grows if it is empty. */
  claim(): Object3D;
  /** Takes a copy out of its scene and back into the pool. */
  return(copy: Object3D): void;
}

interface Options {
  readonly scale?: number;
  readonly poolSize?: number;
  readonly castShadow?: boolean;
  readonly receiveShadow?: boolean;
}

/** What a mesh, a line or points may hold. */
interface Drawn {
  readonly geometry?: BufferGeometry;
  readonly material?: Material | Material[];
  readonly skeleton?: Skeleton;
  readonly dispose?: () => void;
}

/**
 * Loads glTF and FBX models, with `scale` and `poolSize`. `configure` is given each `GLTFLoader`,
 * to set the decoders of compressed models.
 */
export function modelLoader(configure?: (loader: GLTFLoader) => unknown): Loader<Model> {
  const disposers = new WeakMap<Model, () => void>();
  return {
    name: 'model',
    extensions: ['glb', 'gltf', 'fbx'],
    async load(asset) {
      const { scene, animations } = /\.fbx$/i.test(asset.path)
        ? await (await import('./fbx')).parseFbx(asset)
        : await parseGltf(asset, configure);
      const {
        scale = 1,
        poolSize = 0,
        castShadow = false,
        receiveShadow = false,
      } = asset.options as Options;
      scene.scale.multiplyScalar(scale);
      scene.traverse((part) => {
        if ((part as Drawn).geometry) Object.assign(part, { castShadow, receiveShadow });
      });
      // Noted now, since the game may hang its own objects and materials on the model.
      const resources = resourcesOf(scene);
      const copies = new Set([scene]);
      const copy = () => {
        const made = clone(scene);
        copies.add(made);
        for (const resource of resourcesOf(made)) resources.add(resource);
        return made;
      };
      const pool = new Set(Array.from({ length: poolSize }, copy));
      const model: Model = {
        scene,
        animations,
        claim() {
          const [claimed = copy()] = pool;
          pool.delete(claimed);
          return claimed;
        },
        return(returned) {
          if (returned === scene || !copies.has(returned))
            throw new Error(`This object was not claimed from "${asset.id}".`);
          returned.removeFromParent().visible = true;
          returned.position.copy(scene.position);
          returned.quaternion.copy(scene.quaternion);
          returned.scale.copy(scene.scale);
          pool.add(returned);
        },
      };
      disposers.set(model, () => {
        // A renderer would upload again whatever is still in a scene.
        for (const object of copies) object.removeFromParent();
        for (const resource of resources) {
          resource.dispose?.();
          if (resource instanceof Texture)
            (resource.image as Partial<ImageBitmap> | null)?.close?.();
        }
      });
      return model;
    },
    unload: (model) => disposers.get(model)?.(),
  };
}

/** All that may take GPU memory. Lights and instanced meshes do themselves. */
function resourcesOf(root: Object3D): Set<Pick<Drawn, 'dispose'>> {
  const resources = new Set<Pick<Drawn, 'dispose'>>();
  root.traverse((object) => {
    const part = object as Drawn;
    const materials = [part.material ?? []].flat();
    const textures = materials.flatMap((material) =>
      Object.values(material).filter((value) => value instanceof Texture),
    );
    for (const resource of [part, part.geometry, part.skeleton, ...materials, ...textures])
      if (resource) resources.add(resource);
  });
  return resources;
}
