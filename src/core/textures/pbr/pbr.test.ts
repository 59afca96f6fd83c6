import { expect, test } from 'vitest';
import { flat, pixelAt } from '../../testing/images';
import { compose } from '../convert/recipe';
import { pbrMapOf } from './map-names';
import { assumedNormals, pbrConversions } from './recipes';
import { findPbrSets } from './sets';

test.each([
  ['Crate_BaseColor.png', 'Crate', 'colour'],
  ['Crate_Base_Color.tga', 'Crate', 'colour'],
  ['old_crate_1001_Mixed_AO.png', 'old_crate', 'occlusion'],
  ['crate_Normal_OpenGL.1001.png', 'crate', 'normalOpenGl'],
  ['crate_NORMALDX.png', 'crate', 'normalDirectX'],
  ['rusty_metal_nor_gl_2k.jpg', 'rusty_metal', 'normalOpenGl'],
  ['Bricks076_2K-JPG_AmbientOcclusion.jpg', 'Bricks076', 'occlusion'],
  ['crate_Occlusion_Roughness_Metallic.png', 'crate', 'packed'],
  ['crate-albedo.png', 'crate', 'colour'],
  ['155_m982_arm_4k.png', '155_m982', 'packed'],
])('%s is a map of %s', (path, setName, kind) => {
  expect(pbrMapOf(path)).toMatchObject({ setName, kind });
});

test.each(['firearm.png', 'crate_Curvature.png', 'crate_normal.paa', 'color_co.png'])(
  '%s is not a map',
  (path) => {
    expect(pbrMapOf(path)).toBeUndefined();
  },
);

test.each([
  [['ui/button_normal.png', 'ui/button_normal.tga', 'other/button_color.png'], []],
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
  const [{ maps }] = findPbrSets(['a_ao_4k.jpg', 'a_ao_1k.png', 'a_diff.png', 'a_diff.jpg'], '');
  expect(maps).toEqual({ occlusion: 'a_ao_4k.jpg', colour: 'a_diff.png' });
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

test('separate maps become the four textures', () => {
  const maps = { BaseColor: flat([1, 2, 3]), Normal: flat([90, 100, 240]), AO: grey(50) };
  expect(derive({ ...maps, Roughness: grey(55), Metallic: grey(0) })).toMatchObject({
    colours: {
      'a_co.paa': [1, 2, 3, 255],
      'a_nohq.paa': [90, 100, 240, 255],
      'a_as.paa': [255, 50, 255, 255],
      'a_smdi.paa': [255, 56, 200, 255],
    },
    codes: ['assumed-directx'],
  });
});

test('a packed map feeds two textures, and opacity makes a _ca', () => {
  expect(derive({ ORM: flat([10, 255, 255]), Albedo: grey(7), Opacity: grey(99) }).colours).toEqual(
    {
      'a_ca.paa': [7, 7, 7, 99],
      'a_as.paa': [255, 10, 255, 255],
      'a_smdi.paa': [255, 255, 8, 255],
    },
  );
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
