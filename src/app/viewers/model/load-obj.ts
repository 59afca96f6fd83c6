import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { decodeText } from '../../../core/formats/text/encoding';
import { materialsOf, type Model, paintAsClay } from './model';
import type { ModelFiles } from './model-files';

export function loadObj({ bytes }: ModelFiles): Model {
  const { text } = decodeText(bytes);
  const object = new OBJLoader().parse(text);
  for (const material of materialsOf(object)) {
    if (!material.vertexColors) paintAsClay(material);
  }
  const notes = /^\s*mtllib\s/m.test(text) ? ['An OBJ is drawn without its materials.'] : [];
  return { object, animations: [], notes };
}
