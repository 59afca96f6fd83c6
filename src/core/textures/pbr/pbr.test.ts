import { expect, test } from 'vitest';
import { flat, pixelAt } from '../../testing/images';
import { compose } from '../convert/recipe';
import { pbrMapOf } from './map-names';
import { assumedNormals, pbrConversions } from './recipes';
import { findPbrSets } from './sets';

test.each([
  'firearm.png',
  'crate_Wobble.png',
  'crate_metal_co.png',
  'crate_normal.paa',
  'color_co.png',
])('%s is not a map', (path) => {
  expect(pbrMapOf(path)).toBeUndefined();
});

test.each([
  [['ui/button_normal.png', 'ui/button_normal.tga', 'other/button_color.png'], []],
  [['key_d.png', 'key_n.png', 'key_q.png', 'compass_n.png', 'compass_e.png'], []],
  [['a_1001_Normal.png', 'A_1001_AO.png'], ['a']],
  [
    ['a_Normal.1001.png', 'a_AO.1001.png', 'a_Normal.1002.png', 'a_AO.1002.png'],
    ['a_1001', 'a_1002'],
  ],
  [
    ['oak/Normal.png', 'oak/Albedo.png', 'Normal.png', 'AO.png'],
    ['oak', 'root'],
  ],
])('the sets in %j', (files, names) => {
  expect(findPbrSets(files, 'root').map(({ name }) => name)).toEqual(names);
});

test('of two sizes or formats, the best is used', () => {
  const [{ inputs }] = findPbrSets(['a_ao_4k.jpg', 'a_ao_1k.png', 'a_diff.png', 'a_diff.jpg'], '');
  expect([inputs.occlusion.path, inputs.colour.path]).toEqual(['a_ao_4k.jpg', 'a_diff.png']);
});

function derive(maps, options) {
  const images = new Map(Object.entries(maps).map(([name, image]) => [`a_${name}.png`, image]));
  const [set] = findPbrSets([...images.keys()], '');
  const outputs = pbrConversions(set, options).map(({ to, recipe }) => [
    to,
    compose(recipe, images),
  ]);
  return {
    images: Object.fromEntries(outputs),
    colours: Object.fromEntries(outputs.map(([to, image]) => [to, pixelAt(image)])),
    codes: assumedNormals(set, options ?? {}).map(({ code }) => code),
  };
}
const grey = (value, side) => flat([value, value, value], side);

test('a normal map that nothing speaks for is assumed to be as its exporter makes them', () => {
  expect(derive({ BaseColor: grey(1), Normal: grey(2) }).codes).toEqual(['assumed-directx']);
  expect(derive({ BaseMap: grey(1), Normal: grey(2) }).codes).toEqual(['assumed-opengl']);
});

test('a wholly rough surface keeps a little gloss', () => {
  expect(derive({ ORM: grey(255), Albedo: grey(7) }).colours['a_smdi.paa'][2]).toBe(8);
});

test.each([
  ['Normal', 'opengl', 155],
  ['Normal_OpenGL', 'directx', 155],
  ['Normal_DirectX', 'opengl', 100],
])('%s with the switch at %s', (name, normals, green) => {
  const { colours, codes } = derive({ [name]: grey(100), AO: grey(0) }, { normals });
  expect([colours['a_nohq.paa'][1], codes]).toEqual([green, []]);
});

test('the specular numbers apply, at the size of the largest map that feeds the texture', () => {
  const maps = { Glossiness: grey(70, 4), Metalness: grey(255, 16), AO: grey(0, 32) };
  const { images, colours } = derive(maps, { specularBase: 0.2, specularMetal: 0.4 });
  expect([images['a_smdi.paa'].width, colours['a_smdi.paa']]).toEqual([16, [255, 153, 70, 255]]);
});
