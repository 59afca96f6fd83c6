import { expect, test } from 'vitest';
import { catalogueOf } from './catalogue';

test('an export’s colour and normal maps are paired with the textures made from them', () => {
  const files = ['a_BaseColor.png', 'a_Normal.png', 'a_Metallic.png', 'A_CO.paa', 'a_smdi.paa'];
  expect(Object.fromEntries(catalogueOf(files, '').counterparts)).toEqual({
    'a_BaseColor.png': 'A_CO.paa',
    'A_CO.paa': 'a_BaseColor.png',
  });
});

test('a height map belongs to its export, but does not make one', () => {
  const files = ['a_Color.png', 'a_Normal.png', 'a_Height.png', 'b_Color.png', 'b_Height.png'];
  const { unconverted, pbrSets } = catalogueOf(files, '');
  expect(pbrSets.get('a_Height.png')).toMatchObject({ name: 'a', unused: ['a_Height.png'] });
  expect([...unconverted]).toEqual(['b_Color.png', 'b_Height.png']);
});
