import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { librariesIn, mapsIn } from '../../../core/assets/types/obj';
import { messageOf } from '../../../core/base/problem';
import { examplesOf } from '../../../core/base/wording';
import { decodeText } from '../../../core/formats/text/encoding';
import { applyEdits } from '../../../core/formats/text/edits';
import { loadPicture } from '../../parts/preview/picture';
import type { Defer } from '../../parts/preview/resource';
import { BOTTOM_UP, dropEmptyTextures, ImageSupply } from './image-supply';
import { materialsOf, type Model, paintAsClay } from './model';
import { type ModelFiles, namedFile } from './model-files';

export async function loadObj(files: ModelFiles, defer: Defer): Promise<Model> {
  const { text } = decodeText(files.bytes);
  const libraries = librariesIn(text).map(({ target }) => target);
  const { mtl, maps, faults } = joinLibraries(files, libraries);
  const images = new ImageSupply(async (written) => {
    const map = maps[Number(/<(\d+)>/.exec(written)?.[1])];
    if (!map) throw new Error(`"${written}" names no picture.`);
    return loadPicture(namedFile(files, map.name, map.library), defer, BOTTOM_UP);
  });
  const materials = new MTLLoader(images.manager).parse(mtl, '');
  const isDefined = (name: string) => Object.hasOwn(materials.materialsInfo, name);
  // Left without a material, the parser makes one that suits the mesh's vertex colours.
  const create = materials.create.bind(materials);
  Object.assign(materials, {
    create: (name: string) => (isDefined(name) ? create(name) : undefined),
  });
  const object = await Promise.resolve(text)
    .then((obj) => new OBJLoader().setMaterials(materials).parse(obj))
    .finally(() => images.settled());
  dropEmptyTextures(object);

  const unknown = materialsOf(object).filter(({ name }) => !isDefined(name));
  for (const material of unknown) if (!material.vertexColors) paintAsClay(material);
  const lost = [...new Set(unknown.map(({ name }) => name))].filter(Boolean);
  if (lost.length > 0 && libraries.length > 0 && faults.length === 0)
    faults.push(`No library has the materials ${examplesOf(lost)}.`);
  return { object, animations: [], notes: [...faults, ...images.notes] };
}

/**
 * The libraries as one text, in which each map's name is replaced by its index in angle brackets.
 * three knows fewer of the options before a name than the project's checks do, and no tabs.
 */
function joinLibraries(files: ModelFiles, libraries: readonly string[]) {
  const maps: { library: string; name: string }[] = [];
  const faults: string[] = [];
  const lines = libraries.flatMap((library) => {
    try {
      const { text } = decodeText(namedFile(files, library).bytes);
      const edits = mapsIn(text).map(({ span, target }) => ({
        ...span,
        text: `<${maps.push({ library, name: target }) - 1}>`,
      }));
      return applyEdits(text, edits)
        .split(/[\r\n]+/)
        .map((line) => line.trim().replace(/\s+(\.$)?/, ' '));
    } catch (error) {
      faults.push(messageOf(error));
      return [];
    }
  });
  return { mtl: lines.join('\n'), maps, faults };
}
