// The real engines load what Packwright edited and exported.
/* global Phaser, PIXI */
import { expect, test } from '../support/app';
import { addFile, deleteRow, exportPack, renameRow, setField } from '../support/packs';
import { atlas, png, runGame, wav } from '../support/web-game';

const ODD_ID = 'größe "1"\\猫';
const ODD_FILE = 'public/extra/né #1 {a,b}.png';
const FILES = {
  'public/img/logo.png': png(10),
  'public/img/walk.png': png(16),
  'public/img/old.png': png(3),
  'public/img/hero.png': png(12),
  'public/img/hero.json': atlas('hero.png'),
  'public/sfx/hit.wav': wav(),
  'public/level.json': { lives: 3 },
  [ODD_FILE]: png(7),
};

function playPhaser(url) {
  return new Promise((resolve) => {
    let own;
    const scene = {
      preload() {
        own = this.textures.getTextureKeys();
        this.load.pack('pack', url);
      },
      create() {
        const describe = (key) => {
          const texture = this.textures.get(key);
          return [key, [texture.getSourceImage().width, ...texture.getFrameNames()].join(' ')];
        };
        resolve({
          ...Object.fromEntries(
            this.textures
              .getTextureKeys()
              .filter((key) => !own.includes(key))
              .map(describe),
          ),
          ...Object.fromEntries(
            this.cache.audio
              .getKeys()
              .map((key) => [key, this.cache.audio.get(key).duration.toFixed(2)]),
          ),
          level: this.cache.json.get('level'),
        });
      },
    };
    new Phaser.Game({ type: Phaser.CANVAS, banner: false, scene });
  });
}

async function playPixi(url) {
  const manifest = await (await fetch(url)).json();
  await PIXI.Assets.init({ manifest, texturePreference: { format: ['png'] } });
  const bundles = await PIXI.Assets.loadBundle(manifest.bundles.map(({ name }) => name));
  const describe = (asset) => {
    if (asset instanceof PIXI.Texture) return `${asset.width} ${asset.source.scaleMode}`;
    return asset instanceof PIXI.Spritesheet
      ? `${asset.textureSource.width} ${Object.keys(asset.textures)}`
      : asset;
  };
  const loaded = manifest.bundles.flatMap(({ name, assets }) => {
    const aliases = Array.isArray(assets) ? assets.map(({ alias }) => alias) : Object.keys(assets);
    return aliases.map((alias) => [alias, describe(bundles[name][alias])]);
  });
  return Object.fromEntries(loaded);
}

const inPhaser = (context, game, url) =>
  runGame(context, game.path('public'), 'phaser/dist/phaser.min.js', playPhaser, url);
const inPixi = (context, game, url) =>
  runGame(context, game.path('public'), 'pixi.js/dist/pixi.min.js', playPixi, url);

const PHASER_PACK = {
  art: {
    path: 'img',
    defaultType: 'image',
    files: [
      { key: 'logo' },
      { key: 'old' },
      { type: 'spritesheet', key: 'walk', frameConfig: { frameWidth: 16, frameHeight: 8 } },
      { type: 'atlas', key: 'hero' },
    ],
  },
  rest: {
    files: [
      { type: 'pack', key: 'more', url: 'more.json' },
      { type: 'json', key: 'level' },
    ],
  },
  meta: { app: 'by hand' },
};
const NESTED_PACK = {
  sounds: { prefix: 'sfx_', files: [{ type: 'audio', key: 'hit', url: ['sfx/hit.wav'] }] },
};

test('Phaser loads every asset of an edited pack, and PixiJS those of its conversion', async ({
  app,
  folder,
  newFolder,
  context,
}) => {
  await app.open(
    folder.write({ ...FILES, 'public/game.json': PHASER_PACK, 'public/more.json': NESTED_PACK }),
    'Packs',
  );
  await renameRow(app, 'logo', 'title');
  await deleteRow(app, 'old');
  await app.row('Pack', 'walk').click();
  await setField(app, 'frameConfig.frameWidth', '8');
  await addFile(app, ODD_FILE, ODD_ID);
  await app.row('Pack', ODD_ID).waitFor();

  const game = newFolder('game').unzip(await exportPack(app));
  expect(game.files()).not.toContain('public/img/old.png');
  expect(await inPhaser(context, game, 'game.json')).toEqual({
    missed: [],
    loaded: {
      title: '10',
      walk: '16 0 1',
      hero: '12 run',
      [ODD_ID]: '7',
      sfx_hit: '0.25',
      level: { lives: 3 },
    },
  });

  // PixiJS has no sound loader of its own.
  await deleteRow(app, 'more');
  const converted = newFolder('converted').unzip(await exportPack(app, 'PixiJS'));
  expect(await inPixi(context, converted, 'game.manifest.json')).toEqual({
    missed: [],
    loaded: {
      title: '10 linear',
      walk: '16 linear',
      hero: '12 run',
      [ODD_ID]: '7 linear',
      level: { lives: 3 },
    },
  });
});

test('PixiJS loads every asset of an edited manifest, and Phaser those of its conversion', async ({
  app,
  folder,
  newFolder,
  context,
}) => {
  const bundles = [
    { name: 'menu', assets: { logo: 'img/logo.png', old: 'img/old.png' } },
    {
      name: 'game',
      assets: [
        { alias: 'walk', src: 'img/{walk,logo}.png', data: { scaleMode: 'linear' } },
        { alias: 'hero', src: 'img/hero.json' },
        { alias: 'level', src: 'level.json' },
      ],
    },
  ];
  await app.open(folder.write({ ...FILES, 'public/manifest.json': { bundles } }), 'Packs');
  await renameRow(app, 'logo', 'title');
  await deleteRow(app, 'old');
  await app.row('Pack', 'walk').click();
  await setField(app, 'data.scaleMode', 'nearest');
  await setField(app, 'src', 'img/walk.png');
  await addFile(app, ODD_FILE, ODD_ID);
  await app.row('Pack', ODD_ID).waitFor();

  const game = newFolder('game').unzip(await exportPack(app));
  expect(await inPixi(context, game, 'manifest.json')).toEqual({
    missed: [],
    loaded: {
      title: '10 linear',
      walk: '16 nearest',
      hero: '12 run',
      [ODD_ID]: '7 linear',
      level: { lives: 3 },
    },
  });

  const converted = newFolder('converted').unzip(await exportPack(app, 'Phaser'));
  expect(await inPhaser(context, converted, 'manifest-pack.json')).toEqual({
    missed: [],
    loaded: { title: '10', walk: '16', hero: '12 run', [ODD_ID]: '7', level: { lives: 3 } },
  });
});
