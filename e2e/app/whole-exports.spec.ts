// The real engines ask for every file of an export, and for no other.
/* global Phaser, PIXI, document, Image */
import { expect, test } from '../support/app';
import { atlas, png, runGame, wav } from '../support/web-game';

const frame = { frame: { x: 0, y: 0, w: 4, h: 8 } };
const pages = (...images) => ({
  textures: images.map((image, at) => ({ image, frames: [{ ...frame, filename: `f${at}` }] })),
});
const xmlFont = (page) => `<?xml version="1.0"?><font><info face="fancy" size="8"/>
  <common lineHeight="8" base="8" pages="1"/><pages><page id="0" file="${page}"/></pages>
  <chars><char id="65" x="0" y="0" width="4" height="8" xoffset="0" yoffset="0" xadvance="4" page="0"/></chars></font>`;
const textFont = `info face="plain" size=8\ncommon lineHeight=8 base=8 pages=1\npage id=0 file="../img/plain.png"
char id=65 x=0 y=0 width=4 height=8 xoffset=0 yoffset=0 xadvance=4 page=0\n`;
const inAssets = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, each]) => [`public/assets/${path}`, each]));
const pictures = (names) =>
  Object.fromEntries(names.split(' ').map((name) => [`img/${name}.png`, png(8)]));
const spritemap = { hit: { start: 0, end: 0.1 } };

const PHASER_GAME = inAssets({
  'pack.json': [
    {
      path: 'assets',
      files: [
        { type: 'atlas', key: 'hero', atlasURL: 'data/hero.json', textureURL: 'img/hero.png' },
        { type: 'aseprite', key: 'run', atlasURL: 'data/run.json', textureURL: 'img/run.png' },
        { type: 'atlasXML', key: 'ships', atlasURL: 'data/ships.xml', textureURL: 'img/ships.png' },
        { type: 'multiatlas', key: 'world', url: 'data/world.json', path: 'assets/img' },
        { type: 'atlasPCT', key: 'tiny', atlasURL: 'data/tiny.pct' },
        {
          type: 'texture',
          key: 'sky',
          url: { IMG: { multiAtlasURL: 'data/sky.json', multiPath: 'assets/img' } },
        },
        {
          type: 'bitmapFont',
          key: 'font',
          fontDataURL: 'data/font.xml',
          textureURL: 'img/font.png',
        },
        { type: 'audioSprite', key: 'fx', jsonURL: 'data/fx.json' },
        { type: 'audioSprite', key: 'ui', jsonURL: 'data/ui.json', audioURL: ['snd/ui.wav'] },
        { type: 'tilemapTiledJSON', key: 'map', url: 'data/map.json' },
        { type: 'css', key: 'style', url: 'data/style.css' },
        { type: 'pack', key: 'more', url: 'data/more.json' },
      ],
    },
  ],
  'data/more.json': {
    more: { files: [{ type: 'image', key: 'tiles', url: 'assets/img/tiles.png' }] },
  },
  'data/hero.json': atlas('../img/spare.png'),
  'data/run.json': atlas('gone.png'),
  'data/ships.xml':
    '<TextureAtlas imagePath="gone.png"><SubTexture name="a" x="0" y="0" width="4" height="8"/></TextureAtlas>',
  'data/world.json': pages('world-0.png', 'world-1.png'),
  'data/tiny.pct': 'PCT:1.0\nP:img/tiny.png,RGBA8888,8,8,0\n',
  'data/sky.json': pages('sky.png'),
  'data/font.xml': xmlFont('gone.png'),
  'data/fx.json': { resources: ['assets/snd/fx.wav'], spritemap },
  'data/ui.json': { resources: ['gone.wav'], spritemap },
  'data/map.json': {
    tiledversion: '1.11',
    layers: [],
    tilesets: [{ image: '../drafts/tiles.png' }],
  },
  'data/style.css': 'body { background: url(assets/img/paper.png) }',
  'snd/fx.wav': wav(),
  'snd/ui.wav': wav(),
  ...pictures('hero run ships world-0 world-1 tiny sky font tiles paper spare'),
});

const sheet = (name, meta) => ({
  frames: { [name]: frame },
  meta: { image: `../img/${name}.png?v=1`, scale: 1, ...meta },
});
const PIXI_GAME = inAssets({
  'pack.json': {
    bundles: [
      {
        name: 'all',
        assets: [
          { alias: 'world', src: 'data/world-0.json' },
          { alias: 'hero', src: 'data/hero.json', data: { imageFilename: '../img/blue.png' } },
          { alias: 'font', src: 'data/font.xml' },
          { alias: 'plain', src: 'data/plain.fnt' },
        ],
      },
    ],
  },
  'data/world-0.json': sheet('world-0', { related_multi_packs: ['world-1.json'] }),
  'data/world-1.json': sheet('world-1'),
  'data/hero.json': sheet('spare'),
  'data/font.xml': xmlFont('../img/font.png'),
  'data/plain.fnt': textFont,
  ...pictures('world-0 world-1 blue font plain spare'),
});

async function playPhaser(url) {
  const keys = await new Promise((resolve) => {
    const scene = {
      preload() {
        this.load.pack('pack', url);
      },
      create() {
        resolve([...this.textures.getTextureKeys(), ...this.cache.audio.getKeys()]);
      },
    };
    new Phaser.Game({ type: Phaser.WEBGL, banner: false, scene });
  });
  // The page asks for this by itself, and says nothing when it has come.
  const paper = new Image();
  paper.src = /url\("(.*)"\)/.exec(globalThis.getComputedStyle(document.body).backgroundImage)[1];
  await paper.decode();
  return keys.sort();
}

async function playPixi(url) {
  await PIXI.Assets.init({ manifest: await (await fetch(url)).json(), basePath: 'assets' });
  const loaded = await PIXI.Assets.loadBundle('all');
  return Object.keys(loaded)
    .filter((alias) => loaded[alias])
    .sort();
}

const ENGINES = {
  Phaser: [
    PHASER_GAME,
    'phaser/dist/phaser.min.js',
    playPhaser,
    'font fx hero run ships sky tiles tiny ui world',
  ],
  PixiJS: [PIXI_GAME, 'pixi.js/dist/pixi.min.js', playPixi, 'font hero plain world'],
};

for (const [name, [files, engine, play, keys]] of Object.entries(ENGINES)) {
  test(`${name} asks for exactly the files of an export, before and after moves`, async ({
    folder,
    newFolder,
    cli,
    context,
  }) => {
    async function expectWhole(pack) {
      expect(cli('check', '--json').json.problems).toEqual([]);
      const out = newFolder(`out-${pack.length}`);
      expect(
        cli('export', `public/${pack}`, '--out', out.path('game.zip'), '--json').json.problems,
      ).toEqual([]);
      const game = newFolder(`game-${pack.length}`).unzip(out.path('game.zip'));
      const served = new Set();
      const { loaded, missed } = await runGame(
        context,
        game.path('public'),
        engine,
        play,
        pack,
        served,
      );
      expect(missed).toEqual([]);
      expect(loaded).toEqual(expect.arrayContaining(keys.split(' ')));
      expect([...served].map((path) => `public/${path}`).sort()).toEqual(game.files().sort());
    }

    folder.write(files);
    await expectWhole('assets/pack.json');
    for (const move of [
      'img art/flat',
      'data/hero.json hero.json',
      'art/flat/world-1.png last.png',
      'data text',
      'pack.json packs/main.json',
    ]) {
      const paths = move.split(' ').map((path) => `public/assets/${path}`);
      expect(cli('mv', ...paths, '--json').json.problems).toEqual([]);
    }
    await expectWhole('assets/packs/main.json');
  });
}
