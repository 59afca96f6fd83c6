import { expect, test } from 'vitest';
import { catalogueOf, conversionBehind } from './catalogue';
import { findPbrSets } from './pbr/sets';

const catalogueFor = (files) => catalogueOf(files, findPbrSets(files, ''));

test('an export’s maps are paired with the textures made from them', () => {
  const maps = ['a_BaseColor.png', 'a_Normal.png', 'a_Metallic.png', 'a_Roughness.png'];
  expect(
    Object.fromEntries(catalogueFor([...maps, 'A_CO.paa', 'a_smdi.paa']).counterparts),
  ).toEqual({
    'a_BaseColor.png': 'A_CO.paa',
    'A_CO.paa': 'a_BaseColor.png',
    'a_Metallic.png': 'a_smdi.paa',
    'a_Roughness.png': 'a_smdi.paa',
    'a_smdi.paa': 'a_Metallic.png',
  });
});

test('a PAA comes from the image of its own name, or else from the export', () => {
  const catalogue = catalogueFor([
    'a_Color.png',
    'a_ORM.png',
    'a_as.png',
    'a_as.paa',
    'a_smdi.paa',
    'b.paa',
  ]);
  const behind = (paa) => conversionBehind(catalogue, paa, { specularBase: 0.5 });
  expect([behind('a_as.paa').from, behind('b.paa')]).toEqual(['a_as.png', undefined]);
  expect(behind('a_smdi.paa').recipe[1]).toMatchObject({ source: 'a_ORM.png', offset: 0.5 });
});

test('a height map belongs to its export, but does not make one', () => {
  const files = ['a_Color.png', 'a_Normal.png', 'a_Height.png', 'b_Color.png', 'b_Height.png'];
  const { unconverted, pbrSets } = catalogueFor(files);
  expect(pbrSets.get('a_Height.png')).toMatchObject({ name: 'a', unused: ['a_Height.png'] });
  expect([...unconverted]).toEqual(['b_Color.png', 'b_Height.png']);
});
