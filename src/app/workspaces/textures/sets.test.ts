import { expect, test } from 'vitest';
import { catalogueOf } from '../../../core/textures/catalogue';
import { findPbrSets } from '../../../core/textures/pbr/sets';
import { galleryOf } from './sets';

const FILES = [
  'data/Can_as.paa',
  'data/can_co.paa',
  'data/can_co.png',
  'data/can_nohq.tga',
  'data/drum_BaseColor.png',
  'data/drum_Metallic.png',
  'data/drum_Roughness.png',
  'data/drum_smdi.paa',
  'data/logo_ca.paa',
  'icon.png',
];

const outline = (groups) =>
  groups.map(({ title, note, tiles }) => [
    `${title} in ${note}`,
    ...tiles.map(({ caption, sources }) => caption + '+'.repeat(sources.length)),
  ]);

test('textures are grouped by set, with each source behind its PAA', () => {
  expect(outline(galleryOf(catalogueOf(FILES, findPbrSets(FILES, 'mod')), true))).toEqual([
    ['In no set in ', 'icon'],
    ['can in data', '_co+', '_nohq', '_as'],
    ['drum in data', '_smdi++', '_BaseColor'],
    ['In no set in data', 'logo_ca'],
  ]);
});

test('unpaired, every file has one tile', () => {
  const tiles = galleryOf(catalogueOf(FILES, findPbrSets(FILES, 'mod')), false).flatMap(
    (group) => group.tiles,
  );
  expect(tiles.map(({ id }) => id).sort()).toEqual(FILES);
});
