import type { Problem } from '../../base/problem';
import { folderOf, nameOf } from '../../files/path';
import { type Conversion, conversionOf, type ConversionPlan } from '../convert/plan';
import { plainName } from '../names';
import { isNormalMap } from '../suffixes';
import { pbrMapOf } from './map-names';
import { assumedNormals, type ConversionOptions, pbrConversions } from './recipes';
import { imagesOf, inputsOf, type PbrSet, stemOf } from './sets';

/**
 * A texture for each image, under the image's own name. The exception is the normal map of an
 * export, which that name would store as colour: it becomes the set's `_nohq`.
 */
export function convertOneByOne(
  images: readonly string[],
  exports: readonly PbrSet[],
  options: ConversionOptions,
): ConversionPlan {
  const owners = new Map(
    exports.flatMap((set) => [...set.unused, ...imagesOf(set)].map((path) => [path, set])),
  );
  const conversions: Conversion[] = [];
  const problems: Problem[] = [];
  for (const path of images) {
    const set = owners.get(path) ?? loneNormalMap(path);
    const normal = set?.inputs.normal;
    if (!set || isNormalMap(path) || (normal?.path !== path && !pbrMapOf(path)?.kind.layout.normal))
      conversions.push(conversionOf(path, options));
    else if (normal && normal.path !== path && images.includes(normal.path)) {
      const message = `This was not converted, because the set's normals come from ${nameOf(normal.path)}.`;
      problems.push({ code: 'unused-map', severity: 'info', file: path, message });
    } else {
      const own = normal?.path === path ? set : { ...set, normals: loneNormalMap(path)?.normals };
      const alone = { ...own, inputs: normal?.path === path ? { normal } : normalIn(path) };
      conversions.push(...pbrConversions(alone, options));
      problems.push(...assumedNormals(alone, options));
    }
  }
  const message =
    'These maps are a PBR export, and were converted one by one. To mix them into the textures that a material takes, run: packwright materials --convert';
  for (const set of new Set(images.flatMap((path) => owners.get(path) ?? [])))
    problems.push({ code: 'pbr-export', severity: 'info', file: stemOf(set), message });
  return { conversions, problems };
}

const normalIn = (path: string) => inputsOf(path, { normal: 'rgb' });

/** A name such as `rock_NormalGL.png` leaves no doubt, even without other maps. */
function loneNormalMap(path: string): PbrSet | undefined {
  const { kind, setName } = pbrMapOf(path) ?? {};
  if (!kind?.layout.normal || !kind.normals) return undefined;
  return {
    folder: folderOf(path),
    name: plainName(setName || 'normal'),
    inputs: normalIn(path),
    normals: { convention: kind.normals, isStated: true },
    unused: [],
  };
}
