import { expect, test } from 'vitest';
import { writeText } from '../files/text-file';
import { DIALECTS } from '../packs/dialects';
import { empty, tableOf } from '../packs/dialects/testing/packs';
import { resolvePack } from '../packs/resolve/resolve-pack';
import { applyTo, projectWith } from '../testing/project';
import { convertPack } from './convert';

async function convert(project, path, name) {
  const dialect = DIALECTS.find((each) => each.name === name);
  const conversion = await convertPack(project, await resolvePack(project, path), dialect);
  await applyTo(project, [writeText(conversion.path, conversion.text)]);
  const losses = conversion.problems.map(({ message }) => message).join('\n');
  return { ...conversion, losses, table: await tableOf(project, conversion.path) };
}

const FILES = ['art/hé ro.png', 'hit.ogg', 'packs/level.json'];
const game = () =>
  projectWith({
    'packs/game.pack.json': {
      includes: ['base.pack.json'],
      assets: {
        'art.hero': { filename: 'art/hé ro.png', type: 'image', wrapS: 'mirror', author: 'Ann' },
        hit: { filename: 'old.ogg', volume: 0.5, sprite: { a: [0, 100] } },
        lives: 3,
      },
      dependencies: { hit: ['art.hero'] },
      redirect: { 'old.ogg': 'hit.ogg' },
    },
    'packs/base.pack.json': { assets: { level: 'level.json' } },
    ...empty(...FILES),
  });

const NAMES = DIALECTS.map(({ name }) => name);

test.each(NAMES)(
  'a pack keeps its files as %s, and from there in every other dialect',
  async (name) => {
    const project = await game();
    const { path } = await convert(project, 'packs/game.pack.json', name);
    for (const other of NAMES) {
      const { table } = await convert(project, path, other);
      expect(table).toMatchObject({ dialect: other, problems: [] });
      expect(Object.values(table.files).flat().sort()).toEqual(FILES);
    }
  },
);

test('options keep their meaning, and all else that is lost is listed', async () => {
  const { path, text, losses } = await convert(await game(), 'packs/game.pack.json', 'threeagent');
  expect(path).toBe('packs/game.assets.edn');
  expect(text).toContain('["hé ro.png" :art.hero {:wrap-s three/MirroredRepeatWrapping}]');
  expect(text).toContain('["hit.ogg" :hit {:volume 0.5 :sprite {"a" [0 100]}}]');
  expect(losses.split('\n')).toEqual([
    'threeagent has no place for "author", so it is dropped from: art.hero.',
    'threeagent cannot hold an asset that names no file: lives.',
    'threeagent cannot hold these dependencies: hit needs art.hero.',
    'threeagent has no redirects, so these apply only to the paths in the pack: old.ogg → hit.ogg.',
  ]);
});

test('ids and files that the target cannot hold are listed', async () => {
  const project = await projectWith({
    'a.pack.json': { assets: { 'a.b': 'a"b.png', a_b: 'c.txt' } },
    ...empty('a"b.png', 'c.txt'),
  });
  const lossesAs = async (name) => (await convert(project, 'a.pack.json', name)).losses;
  expect(await lossesAs('dart')).toContain('a.b → a_b, a_b → a_b_2');
  expect(await lossesAs('j3map')).toMatch(/double quote.*Left out: a\.b/);
  expect(await lossesAs('threeagent')).toContain('no loader for .txt files. Left out: a_b');
  expect(await lossesAs('crystal')).toContain('these ids are gone: a.b, a_b');
});

test.each([
  [
    't.cljs',
    '(def t [["" {:loader my-loader :middleware [tag]}\n (more)]])',
    /:middleware \[tag\][^]*not be read.*t\.cljs:2/,
  ],
  [
    'm.json',
    { bundles: ['a', 'b'].map((name) => ({ name, assets: { [name]: 'a.png' } })) },
    /bundle "a", the bundle "b"/,
  ],
  ['a.pack.json', { includes: ['gone.json'], studio: 'Ours' }, /"studio"[^]*gone\.json/],
])('what %s holds besides its assets is listed too', async (path, content, expected) => {
  const project = await projectWith({ [path]: content, 'a.png': '' });
  expect((await convert(project, path, 'phaser')).losses).toMatch(expected);
});

test('atlases, alternatives and frames cross between the web engines', async () => {
  const files = [
    { type: 'atlas', key: 'a', textureURL: 'a.png', atlasURL: 'a.json' },
    { type: 'audio', key: 's', url: ['s.ogg', 's.mp3'] },
    {
      type: 'spritesheet',
      key: 'f',
      url: 'f.png',
      normalMap: 'n.png',
      frameConfig: { frameWidth: 8 },
    },
  ];
  const project = await projectWith({
    'p.json': { main: { files } },
    'public/a.json': { frames: {}, meta: { image: 'a.png' } },
    ...empty(...['a.png', 's.ogg', 's.mp3', 'f.png', 'n.png'].map((name) => `public/${name}`)),
  });
  const pixi = await convert(project, 'p.json', 'pixi');
  expect(JSON.parse(pixi.text).bundles[0].assets.map(({ src }) => src)).toEqual([
    'a.json',
    ['s.ogg', 's.mp3'],
    'f.png',
  ]);
  expect(pixi.losses).toMatch(/"frameConfig"[^]*n\.png of f/);
  expect(
    JSON.parse((await convert(project, pixi.path, 'phaser')).text).main.files.slice(0, 2),
  ).toEqual(files.slice(0, 2));

  const packfile = await convert(project, 'p.json', 'packfile');
  expect(packfile.losses).toBe('');
  expect(JSON.parse(packfile.text)).toMatchObject({
    assets: { f: { frameWidth: 8 } },
    dependencies: { f: ['public/n.png'] },
  });
  const back = JSON.parse((await convert(project, packfile.path, 'phaser')).text);
  expect(back.main.files[2]).toMatchObject({ type: 'spritesheet', frameConfig: { frameWidth: 8 } });
});

test.each([
  [
    'phaser',
    'p.json',
    '{"s":{"files":[{"type":"pack","key":"q"}]},"meta":"kept"}',
    'q.json',
    '{"t":{"path":"img","prefix":"q.","files":[{"type":"image","key":"a"}]}}',
    'q.a',
  ],
  [
    'dart',
    'kept.pack',
    '{"q":{"url":"img/_.pack","type":"pack"},"kept":{"url":"x","type":""}}',
    'img/_.pack',
    '{"a":{"url":"a.png","type":"image"}}',
    'q_a',
  ],
  [
    'crystal',
    'p.lua',
    '-- kept\nreturn {crystal_package=true,files={"q.lua"}}',
    'q.lua',
    'return {crystal_package=true,files={"img/a.png"}}',
    'img/a.png',
  ],
  ['j3map', 'p.j3map', '// kept\nq: import("q.j3map");', 'q.j3map', 'a: "img/a.png";', 'q.a'],
])(
  'flattening a %s pack takes in what it nests, and keeps the rest',
  async (name, path, text, inner, innerText, id) => {
    const project = await projectWith({ [path]: text, [inner]: innerText, 'img/a.png': '' });
    const flat = await convert(project, path, name);
    expect(flat.table).toMatchObject({ dialect: name, problems: [] });
    expect(flat.table.files).toEqual({ [id]: ['img/a.png'] });
    expect(flat.text).toContain('kept');
    expect((await resolvePack(project, path)).packs).toHaveLength(1);
  },
);
