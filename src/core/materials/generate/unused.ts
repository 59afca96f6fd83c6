// An image that belongs to a set and goes into nothing is always named.
import { groupBy } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { folderOf, foldName, joinPath, nameOf, withoutExtension } from '../../files/path';
import { isMacTwin, isSourceImage, refusalOf } from '../../textures/image-files';
import { pbrMapOf } from '../../textures/pbr/map-names';
import { imagesOf } from '../../textures/pbr/sets';
import type { Template } from '../templates/template';
import type { TextureSet } from './texture-sets';

/** The source images that no set reads, by the id of the set whose name they carry, if any does. */
export function looseImages(
  sets: readonly TextureSet[],
  files: readonly string[],
): Map<string | undefined, string[]> {
  const used = new Set(
    sets.flatMap(({ images, pbr }) => [
      ...images.map(({ path }) => path),
      ...(pbr ? imagesOf(pbr) : []),
    ]),
  );
  const members = new Map(sets.flatMap(({ id, pbr }) => pbr?.unused.map((map) => [map, id]) ?? []));
  const starts = new Map(
    sets.flatMap(({ id, folder, name, pbr }) =>
      [name, pbr?.exportedAs ?? name].map((start) => [`${folder}/${foldName(start)}`, id]),
    ),
  );
  const ownerOf = (path: string) => {
    const name = foldName(nameOf(path));
    const ends = [0, ...[...name.matchAll(/[-_. ]/g)].map(({ index }) => index)];
    const owners = ends.map((end) => starts.get(`${folderOf(path)}/${name.slice(0, end)}`));
    return members.get(path) ?? owners.findLast(Boolean);
  };
  const images = files.filter((path) => isSourceImage(path) || refusalOf(path));
  const loose = [...new Set([...images, ...members.keys()])];
  return groupBy(
    loose.filter((path) => !used.has(path) && !isMacTwin(path)),
    ownerOf,
  );
}

/** One for each of the set's `loose` images, and for each map that the template has no place for. */
export function unusedMaps(
  set: TextureSet,
  { placeholders }: Template,
  loose: readonly string[] = [],
): Problem[] {
  const taken = new Set(['co', 'ca', ...placeholders.flatMap(({ suffixes }) => suffixes)]);
  const spare = groupBy(
    set.images.filter(({ suffix }) => !taken.has(suffix)),
    ({ suffix }) => suffix,
  );
  const told = (file: string, reason: string, severity: Problem['severity']): Problem => {
    const message = `This image is not used in ${set.name}: ${reason}`;
    return { code: 'unused-map', severity, file, message };
  };
  return [
    ...loose.map((path) => {
      const { reason, mayBeLost } = whyUnused(set, path);
      return told(path, reason, mayBeLost ? 'warning' : 'info');
    }),
    ...[...spare].flatMap(([suffix, [image]]) => {
      const reason = `the template has no place for a _${suffix} map.`;
      return image ? told(image.madeFrom?.[0] ?? image.path, reason, 'info') : [];
    }),
  ];
}

function whyUnused({ pbr, folder }: TextureSet, path: string) {
  const refusal = refusalOf(path);
  if (refusal) return { reason: refusal, mayBeLost: true };
  const layout = pbrMapOf(path)?.kind.layout;
  if (pbr?.unused.includes(path)) {
    const isSpare = Object.keys(layout ?? {}).some(
      (role) => pbr.inputs[role] ?? role === 'specular',
    );
    const reason = isSpare ? 'another map gives the same.' : 'no texture is made from such a map.';
    return { reason, mayBeLost: false };
  }
  // Texture sites add a picture of the material, under its bare name.
  const isCover = withoutExtension(path) === joinPath(folder, pbr?.exportedAs ?? '');
  return {
    reason: 'its name does not say where it goes. Assign it in the app, or in packwright.json.',
    mayBeLost: !isCover && (pbr !== undefined || layout !== undefined),
  };
}
