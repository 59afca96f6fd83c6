import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitName, wordsOf } from './names';

test.each([
  ['addons/trucks/data/cab_interior_nohq.paa', '/cab_interior_nohq.paa'],
  ['z\\my_mod\\data\\crate_co.paa', '\\crate_co.paa'],
  ['data/T_Old_Wooden_Supply_Crate_Height.png', '_Height.png'],
  ['SupplyCrateLargeAmbientOcclusion', 'Occlusion'],
  ['ящик_снабжения_большой_co.paa', '_co.paa'],
  ['0123456789abcdef0123456789abcdef', '9abcdef'],
  ['metal_impact.wav', '_impact.wav'],
  ['crate', ''],
])('%s keeps %j', (name, end) => {
  expect(splitName(name).end).toBe(end);
});

test('a line may break between words, and nowhere else', () => {
  expect(wordsOf('my mod/OldCrate__Height.png').join('|')).toBe('my |mod/|Old|Crate|__Height|.png');
});

test('no character is lost or torn in two', () => {
  const names = fc.string({ unit: fc.constantFrom(...'aB_./\\ é😀'), maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(names, (name) => {
      const { start, end } = splitName(name);
      expect([...start, ...end]).toEqual([...name]);
      expect(wordsOf(name).join('')).toBe(name);
    }),
  );
});
