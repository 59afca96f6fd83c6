import { Box3, Light, Mesh } from 'three';
import { messageOf } from '../../../core/base/problem';
import { extensionOf } from '../../../core/files/path';
import { isFbx } from '../../../core/formats/fbx/images';
import type { Defer } from '../../parts/preview/resource';
import { dispose, type Model, partsOf } from './model';
import type { ModelFiles } from './model-files';

const STACK_OVERFLOW = /^(Maximum call stack size exceeded\.?|too much recursion)$/;

export interface MeasuredModel extends Model {
  readonly box: Box3;
  readonly triangles: number;
}

export async function loadModel(files: ModelFiles, defer: Defer): Promise<MeasuredModel> {
  const model = await parse(files, defer).catch((cause: unknown) => {
    const reason = messageOf(cause)
      .replace(/^THREE\.\w+: /, '')
      .replace(STACK_OVERFLOW, 'Its parts contain one another.');
    throw new Error(`The model cannot be shown. ${reason}`, { cause });
  });
  defer(() => dispose(model.object));
  let corners = 0;
  for (const part of partsOf(model.object)) {
    // The file's own lights suit its own scene, and may hide the model in this one.
    if (part instanceof Light) part.intensity = 0;
    if (!(part instanceof Mesh)) continue;
    const { index, attributes } = (part as Mesh).geometry;
    corners += (index ?? attributes.position)?.count ?? 0;
  }
  model.object.updateMatrixWorld(true);
  const box = new Box3().setFromObject(model.object);
  if (box.isEmpty()) throw new Error('The model has no meshes to draw.');
  return { ...model, box, triangles: Math.floor(corners / 3) };
}

/** Picks a loader, by content where it can, since a project may have extensions of its own. */
async function parse(files: ModelFiles, defer: Defer): Promise<Model> {
  if (isFbx(files.bytes)) return (await import('./load-fbx')).loadFbx(files, defer);
  if (extensionOf(files.path) === 'obj') return (await import('./load-obj')).loadObj(files, defer);
  return (await import('./load-gltf')).loadGltf(files, defer);
}
