// What Phaser and PixiJS make of the files that their entries name.
import { describe, expect, it } from 'vitest';
import { convertPack } from '../export/convert';
import { planPackExport } from '../export/plan';
import { dart } from '../packs/dialects/dart';
import { phaser } from '../packs/dialects/phaser';
import { pixi } from '../packs/dialects/pixi';
import { resolvePack } from '../packs/resolve/resolve-pack';
import { applyTo, projectWith, textOf } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { packFolder } from './pack-folder';
import { faultsOf, fixAll, graphOf, move, unusedIn } from './testing/checking';
import {
  blank,
  frame,
  image,
  pages,
  phaserPack,
  pixiManifest,
  sheet,
  tiledMap,
  xmlFont,
} from './testing/web-files';

const exported = async (files) => {
  const { entries, problems } = await planPackExport(await projectWith(files), 'p.json');
  return [
    ...entries.map(({ name }) => name).filter((name) => name !== 'p.json'),
    ...faultsOf({ problems }),
  ];
};
const codesOf = async (files) =>
  faultsOf(await graphOf(files)).map((fault) => fault.split(' ', 2).join(' '));
const ATLAS = { type: 'atlas', key: 's', atlasURL: 's.json', textureURL: 'new.png' };

describe('a loader that brings its own picture', () => {
  const files = { 'p.json': phaserPack(ATLAS), 's.json': sheet('old.png'), 'new.png': '' };

  it('passes over the one in the file, which a move still follows', async () => {
    expect(await exported({ ...files, 'old.png': '' })).toEqual(['new.png', 's.json']);
    const project = await projectWith({ ...files, 'old.png': '' });
    expect(await unusedIn(await ReferenceGraph.of(project))).toEqual(['old.png']);
    await move(project, 'old.png', 'older.png');
    expect(await textOf(project, 's.json')).toContain('"older.png"');
  });

  it('does not hide a fault from another loader', async () => {
    expect(await codesOf(files)).toEqual([]);
    const both = { ...files, 'm.json': pixiManifest({ alias: 's', src: 's.json' }) };
    expect(await codesOf(both)).toEqual(['error missing-file']);
  });

  it('may be a call in a script', async () => {
    const script = (call) => ({ 's.json': sheet('old.png'), 'new.png': '', 'main.js': call });
    expect(await codesOf(script(`this.load.atlas('s', 'new.png', 's.json')`))).toEqual([]);
    expect(await codesOf(script(`Assets.load('s.json')`))).toEqual(['error missing-file']);
    expect(await codesOf(script(`Assets.load('new.png')`))).toEqual(['warning missing-file']);
  });

  it('keeps it beside the sheet in PixiJS, wherever either moves', async () => {
    const asset = { alias: 's', src: 'art/s.json', data: { imageFilename: 'blue.png?v=1' } };
    const start = {
      'p.json': pixiManifest(asset),
      'art/s.json': sheet('red.png'),
      'art/blue.png': '',
    };
    expect(await exported(start)).toEqual(['art/blue.png', 'art/s.json']);
    const project = await projectWith(start);
    await move(project, 'art/s.json', 'data/s.json');
    expect(await textOf(project, 'p.json')).toContain('"../art/blue.png?v=1"');
  });
});

it('pages, sounds and styles run from where Phaser asks for them', async () => {
  const files = {
    'p.json': {
      main: {
        baseURL: 'data',
        files: [
          { type: 'multiatlas', key: 'w', url: 'w.json', baseURL: '', path: 'img' },
          { type: 'atlasPCT', key: 'c' },
          { type: 'audioSprite', key: 'fx' },
          { type: 'css', key: 'ui' },
          { type: 'audio', key: 'theme', url: { type: 'ogg', url: 'theme.ogg' } },
        ],
      },
    },
    'data/w.json': pages('w.png'),
    'data/c.pct': 'PCT:1.0\nP:c.png,RGBA8888,4,4,0',
    'data/fx.json': { resources: ['snd/fx.ogg'], spritemap: {} },
    'data/ui.css': 'a { background: url(img/bar.png) }',
    ...blank('img/w.png', 'data/c.png', 'snd/fx.ogg', 'img/bar.png', 'data/theme.ogg'),
  };
  const decoys = blank('data/w.png', 'data/snd/fx.ogg', 'data/img/bar.png');
  expect(await exported({ ...files, ...decoys })).toEqual(Object.keys(files).slice(1).sort());
  const project = await projectWith({ ...files, ...decoys });
  await move(project, 'img', 'art');
  await move(project, 'snd', 'sounds');
  expect(await unusedIn(await ReferenceGraph.of(project))).toEqual(Object.keys(decoys).sort());
  expect(await textOf(project, 'data/ui.css')).toContain('url(art/bar.png)');
});

const FILES = {
  's.json': sheet('a.png', 'run'),
  't.json': sheet('a.png', 'run'),
  'turned.json': { frames: { a: frame({ rotated: true }) }, meta: { image: 'a.png' } },
  'list.json': { frames: [frame({ filename: 'a' })], meta: { image: 'a.png' } },
  'steps.json': { ...sheet('a.png', 'one'), animations: { walk: ['one', 'two'] } },
  'map.json': tiledMap([{ source: 'set.tsj' }]),
  'packed.json': tiledMap([], { layers: [{ compression: 'zlib' }] }),
  'set.tsj': {},
  'f.fnt': 'info face=x\ncommon lineHeight=1\npage id=0 file=a.png',
  'run.json': { anims: [{ key: 'go', frames: [{ key: 's', frame: 'run' }] }] },
  'fly.json': { anims: [{ key: 'go', frames: [{ key: 's', frame: 'fly' }] }] },
  ...blank('a.png', 'a.ogg'),
};
const atlas = (name) => ({ ...ATLAS, atlasURL: name, textureURL: 'a.png' });
const sheets = (...names) => pixiManifest(...names.map((src) => ({ alias: src, src })));

it.each([
  [
    'a key of two textures',
    phaserPack(atlas('s.json'), image('s', 'a.png')),
    'warning duplicate-id',
  ],
  [
    'a key of a texture and a sound',
    phaserPack(image('a', 'a.png'), { type: 'audio', key: 'a', url: 'a.ogg' }),
  ],
  [
    'a misspelt type',
    phaserPack(image('a', 'a.png'), { type: 'imgae', key: 'b', url: 'a.png' }),
    'warning bad-pack',
  ],
  ['a type of a plugin', phaserPack(image('a', 'a.png'), { type: 'rexWebFont', key: 'b' })],
  [
    'the urls of Phaser 2',
    phaserPack({ type: 'audio', key: 'a', urls: ['a.ogg'] }),
    'warning old-form',
  ],
  ['rotated frames in Phaser', phaserPack(atlas('turned.json')), 'warning engine-limit'],
  ['rotated frames in PixiJS', sheets('turned.json')],
  [
    'an external tileset',
    phaserPack({ type: 'tilemapTiledJSON', key: 'map' }),
    'warning engine-limit',
  ],
  [
    'compressed layers',
    phaserPack({ type: 'tilemapTiledJSON', key: 'packed' }),
    'warning engine-limit',
  ],
  [
    'a font as text in Phaser',
    phaserPack({ type: 'bitmapFont', key: 'a', fontDataURL: 'f.fnt' }),
    'warning engine-limit',
  ],
  ['a font as text in PixiJS', sheets('f.fnt')],
  [
    'an animation whose frame is there',
    phaserPack(atlas('s.json'), { type: 'animation', key: 'run' }),
  ],
  [
    'an animation whose frame is gone',
    phaserPack(atlas('s.json'), { type: 'animation', key: 'fly' }),
    'warning missing-frame',
  ],
  ['the same in a sheet', sheets('steps.json'), 'warning missing-frame'],
  ['frames in a list', sheets('list.json'), 'warning engine-limit'],
  ['a frame of two sheets', sheets('s.json', 't.json'), 'warning duplicate-id'],
  [
    'a name of two bundles',
    { bundles: [...sheets('a.png').bundles, ...sheets('a.ogg').bundles] },
    'warning duplicate-id',
  ],
])('check weighs %s', async (_, manifest, fault = []) => {
  expect(await codesOf({ ...FILES, 'p.json': manifest })).toEqual([fault].flat());
});

it.each([
  ['a font that the game reads by itself', [{ type: 'xml', key: 'f' }], 'warning'],
  [
    'an entry whose key another has',
    [image('k', 'old/f.png'), { type: 'spritesheet', key: 'k', url: 'g.png' }],
    'error',
  ],
])('no fix is applied unasked to %s', async (_, entries, severity) => {
  const font = entries.length === 1 && { 'f.xml': xmlFont('f.png') };
  const project = await projectWith({
    'p.json': phaserPack(...entries),
    ...font,
    ...blank('design/f.png', 'g.png'),
  });
  expect((await ReferenceGraph.of(project)).problems[0]).toMatchObject({
    code: 'missing-file',
    severity,
  });
  expect((await fixAll(project)).changes).toEqual([]);
});

it('an engine needs strict JSON. Commas are removed unasked, and comments are not', async () => {
  const text = '{ "main": { "files": [{ "type": "image", "key": "a" },], } } // "mine",]';
  const project = await projectWith({ 'p.json': text, 'a.png': '' });
  await fixAll(project);
  expect(await textOf(project, 'p.json')).toBe(text.replace('},], }', '}] }'));
  expect(faultsOf(await ReferenceGraph.of(project))).toEqual(['error not-strict-json p.json:1']);
});

describe('a folder is listed as what its files are', () => {
  const files = {
    'index.html': '',
    'assets/hero.json': sheet('stale.png'),
    'assets/run.json': {
      frames: { r: frame() },
      meta: { image: 'run.png', app: 'https://www.aseprite.org/' },
    },
    'assets/world.json': pages('world-0.png'),
    'assets/ships.xml': '<TextureAtlas imagePath="ships.png"/>',
    'assets/font.xml': xmlFont('font.png'),
    'assets/map.tmj': tiledMap([{ image: 'tiles.png' }]),
    'assets/fx.json': { resources: ['fx.ogg'], spritemap: {} },
    'assets/imp.atlas': 'imp.png\nsize: 1,1',
    'assets/imp.json': { skeleton: { spine: '4.2' } },
    ...blank(
      ...['hero', 'run', 'world-0', 'ships', 'font', 'tiles', 'imp'].map(
        (name) => `assets/${name}.png`,
      ),
    ),
    'assets/fx.ogg': '',
  };
  async function listed(dialect) {
    const project = await projectWith(files);
    await applyTo(project, (await packFolder(project, 'assets', 'assets/p.json', dialect)).changes);
    expect((await packFolder(project, 'assets', 'assets/p.json')).added).toEqual([]);
    return { project, resolved: await resolvePack(project, 'assets/p.json') };
  }

  it('for Phaser, so that an export has them all', async () => {
    const { project, resolved } = await listed(phaser);
    expect([...resolved.assets.values()].map(({ id, entry }) => `${id} ${entry.type}`)).toEqual([
      'font bitmapFont',
      'fx audioSprite',
      'hero atlas',
      'imp.atlas spineAtlas',
      'imp.json spineJson',
      'map tilemapTiledJSON',
      'run aseprite',
      'ships atlasXML',
      'tiles image',
      'world multiatlas',
    ]);
    const { entries, problems } = await planPackExport(project, 'assets/p.json');
    expect([entries.length, problems]).toEqual([Object.keys(files).length, []]);
  });

  it('but for a Packfile, in which scripts rely on an entry for each file', async () => {
    const { assets } = (await listed(undefined)).resolved;
    expect(assets.size).toBe(Object.keys(files).length - 1);
    expect([assets.get('hero.json').entry.type, assets.get('hero.png').entry.type]).toEqual([
      'json',
      'image',
    ]);
  });

  it('for PixiJS, with the pictures of the sheets that it cannot read', async () => {
    const { resolved } = await listed(pixi);
    const pictures = [...resolved.links.values()]
      .map(({ name }) => name.text)
      .filter((url) => url.endsWith('.png'));
    expect(pictures).toEqual(
      ['hero', 'ships', 'tiles', 'world-0'].map((name) => `assets/${name}.png`),
    );
  });
});

it('Dart is not told to parse a map in XML as JSON', async () => {
  const project = await projectWith({ 'a.tmj': '{}', 'b.tmx': '<map/>', 'c.mtl': '' });
  await applyTo(project, (await packFolder(project, '', 'p.pack', dart)).changes);
  const entries = Object.values(JSON.parse(await textOf(project, 'p.pack')));
  expect(entries.map(({ type }) => type)).toEqual(['json', 'binary', 'binary']);
});

describe('a conversion', () => {
  async function converted(files, target) {
    const project = await projectWith(files);
    const { text, problems } = await convertPack(
      project,
      await resolvePack(project, 'p.json'),
      target,
    );
    return [JSON.parse(text), problems.map(({ message }) => message).join('\n')];
  }

  it('to PixiJS keeps the picture of the entry, and names the sheets that it cannot read', async () => {
    const multi = { type: 'multiatlas', key: 'world', url: 'w.json' };
    const files = {
      's.json': sheet('old.png'),
      'w.json': pages('w.png'),
      ...blank('new.png', 'w.png'),
    };
    const [manifest, said] = await converted(
      { ...files, 'p.json': phaserPack(ATLAS, multi) },
      pixi,
    );
    expect(manifest.bundles[0].assets[0]).toEqual({
      alias: 's',
      src: 's.json',
      data: { imageFilename: 'new.png' },
    });
    expect(said).toMatch(/^PixiJS cannot read a sheet with "textures".*: world\.$/m);
  });

  it('to Phaser runs from the page, and not from the base path', async () => {
    const manifest = pixiManifest({ alias: 'a', src: 'a.png' }, { alias: 'b', src: 'b.png' });
    const [pack] = await converted(
      { 'p.json': manifest, ...blank('index.html', 'art/a.png', 'art/b.png') },
      phaser,
    );
    expect(pack.main.files.map(({ url }) => url)).toEqual(['art/a.png', 'art/b.png']);
  });

  it('to Phaser takes the full-size sheet', async () => {
    const files = {
      's@2x.json': sheet('b.png'),
      's.json': sheet('a.png'),
      ...blank('a.png', 'b.png'),
    };
    const manifest = pixiManifest({ alias: 's', src: ['s@2x.json', 's.json'] });
    const [pack] = await converted({ ...files, 'p.json': manifest }, phaser);
    expect(pack.main.files).toEqual([{ ...ATLAS, textureURL: 'a.png' }]);
  });
});
