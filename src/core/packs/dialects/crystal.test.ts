import { expect, test } from 'vitest';
import { planPackExport } from '../../export/plan';
import { projectWith, textOf } from '../../testing/project';
import { empty, move, resolveFirst, tableOf } from './testing/packs';

const packageOf = (list) => `return { crystal_package = true, files = { ${list} } };`;
const game = () =>
  projectWith({
    'game/packs/level.lua': packageOf('"Maps/Town.lua", "packs/base.lua", "sounds"'),
    'game/packs/base.lua': packageOf('"hero.json"'),
    'game/maps/town.lua':
      'return { tiledversion = "1.9", layers = {}, tilesets = { { filename = "t.tsx", exportfilename = "../tiles/t.lua" } } }',
    'game/tiles/t.lua': 'return { tiledversion = "1.9", image = "t.png", tiles = {} }',
    'game/hero.json': { frames: [], meta: { image: 'hero.png' } },
    ...empty(
      'game/main.lua',
      'game/tiles/t.png',
      'game/hero.png',
      'game/sounds/a.ogg',
      'game/sounds/ui/b.ogg',
      'game/other.png',
    ),
  });

test('entries run from the game root in any case, and may be packages or folders', async () => {
  const table = await tableOf(await game(), 'game/packs/level.lua');
  expect(table.problems).toEqual([]);
  expect(table.files).toEqual({
    'Maps/Town.lua': ['game/maps/town.lua'],
    'hero.json': ['game/hero.json'],
    sounds: ['game/sounds/a.ogg', 'game/sounds/ui/b.ogg'],
  });
});

test('an export follows maps to tilesets, and sheets to their pictures', async () => {
  const { entries } = await planPackExport(await game(), 'game/packs/level.lua');
  expect(entries.map(({ name }) => name.slice('game/'.length)).join(' ')).toBe(
    'hero.json hero.png maps/town.lua packs/base.lua packs/level.lua sounds/a.ogg sounds/ui/b.ogg tiles/t.lua tiles/t.png',
  );
});

test('moves rewrite folders and the paths inside maps', async () => {
  const project = await game();
  expect(await move(project, 'game/sounds', 'game/audio')).toEqual([]);
  await move(project, 'game/tiles/t.lua', 'game/t.lua');
  expect(await textOf(project, 'game/packs/level.lua')).toContain('"packs/base.lua", "audio"');
  expect(await textOf(project, 'game/maps/town.lua')).toContain('exportfilename = "../t.lua"');
  expect(await textOf(project, 'game/t.lua')).toContain('image = "tiles/t.png"');
});

test.each([
  [packageOf('"a.png",\n dir .. "/b.png"'), ['a.png']],
  [
    'local files = { "a.png" }\nfor i = 1, 3 do files[#files + 1] = i end\nreturn { crystal_package = true, files = files }',
    ['a.png'],
  ],
  ['return { crystal_package = true,\n files = list("art") }', []],
])('what is computed in %j is named, and the rest is read', async (text, ids) => {
  const { files, problems } = await resolveFirst({ 'p.lua': text, 'a.png': '' });
  expect([Object.keys(files), problems]).toEqual([ids, ['computed:2']]);
});

test('escapes are read as UTF-8', async () => {
  const { files } = await resolveFirst({
    'p.lua': packageOf('"\\195\\169\\x41\\"é.png"'),
    'éA"é.png': '',
  });
  expect(Object.values(files)).toEqual([['éA"é.png']]);
});
