import { expect, test } from '../support/cli';

test('types writes the ids, and replaces only its own output', ({ folder, cli }) => {
  const odd = '"*/\n';
  folder.write({
    'game.pack.json': { assets: { logo: 'logo.png', [odd]: [1, 'a'], theme: 'theme.json' } },
    'logo.png': '',
    'theme.json': { sky: 'blue' },
    'mine.d.ts': '// Mine',
  });
  const types = (...flags) => cli('types', 'game.pack.json', '--json', '--out', ...flags);
  expect(types('src/assets.d.ts', '--dry-run').json).toEqual({
    file: 'src/assets.d.ts',
    ids: ['logo', odd, 'theme'],
    problems: [],
  });
  expect(folder.has('src')).toBe(false);

  types('src/assets.d.ts');
  const written = folder.text('src/assets.d.ts');
  expect(written).toContain('"logo": Loaded<Own, "image", "png", ImageBitmap>;');
  expect(written).toContain(`${JSON.stringify(odd)}: (number | string)[];`);
  expect(written).toContain('{ "sky": string }');
  expect([types('mine.d.ts').codes, types('game.pack.json', '--overwrite').codes]).toEqual([
    ['exists'],
    ['exists'],
  ]);

  folder.write({ 'game.pack.json': '{ "assets": { ' });
  expect([types('src/assets.d.ts').codes, folder.text('src/assets.d.ts')]).toEqual([
    ['syntax'],
    written,
  ]);
  folder.write({ 'game.pack.json': { assets: { lives: 3 } } });
  expect([types('src/assets.d.ts').status, folder.text('mine.d.ts')]).toEqual([0, '// Mine']);
  expect(folder.text('src/assets.d.ts')).toContain('"lives": number;');
});
