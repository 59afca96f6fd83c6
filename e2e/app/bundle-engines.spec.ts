// The real engines draw a lossless bundle exactly as they draw its source.
/* global Phaser, PIXI */
import { expect, test } from '../support/app';
import { FILES, IDS, OPTIONS, SCENE } from '../support/bundle-scene';
import { runGame } from '../support/web-game';

/** Each drawing's pixels. From the source, the game's code says what a bundle's atlas knows itself. */
async function drawWithPixi({ url, isBundle, resolution = 1, ids, run, borders, anchor }) {
  const manifest = await (await fetch(url)).json();
  await PIXI.Assets.init({ manifest, texturePreference: { resolution } });
  await PIXI.Assets.loadBundle(['sprites', 'world']);
  const renderer = await PIXI.autoDetectRenderer({ preference: 'webgl' });
  const draw = (...children) => {
    const target = new PIXI.Container({
      children: [new PIXI.Container({ children, x: 12, y: 12 })],
    });
    return [
      ...renderer.extract.pixels({ target, frame: new PIXI.Rectangle(0, 0, 64, 64) }).pixels,
    ].join();
  };
  const { Texture, Sprite, Assets } = PIXI;
  const spriteOf = (id) =>
    new Sprite({ texture: Texture.from(id), ...(!isBundle && id === run[0] && { anchor }) });
  const first = isBundle ? Assets.get('atlas') : undefined;
  const frames = first
    ? [first, ...first.linkedSheets].find(({ animations }) => animations.run).animations.run
    : run.map((id) => Texture.from(id));
  const runner = new PIXI.AnimatedSprite({ textures: frames, autoUpdate: false });
  runner.anchor.set(0);
  // Stretched by a whole number and unfiltered, no pixel depends on how coordinates are rounded.
  const sharp = (texture) => (
    (texture.source.scaleMode = 'nearest'),
    texture.source.style.update(),
    texture
  );
  const { left, top, right, bottom } = isBundle ? {} : borders;
  const panel = { leftWidth: left, topHeight: top, rightWidth: right, bottomHeight: bottom };
  const { layers, tilesets } = Assets.get('level');
  const { source } = await Assets.load(
    new URL(tilesets[0].image, new URL(Assets.resolver.resolveUrl('level'), location)).href,
  );
  const tiles = layers[0].data.map((tile, at) => {
    const texture = new Texture({ source, frame: new PIXI.Rectangle(8 * tile - 8, 0, 8, 8) });
    return new Sprite({ texture, x: 8 * (at % 2), y: 8 * (at >> 1) });
  });
  if (resolution !== 1)
    return [Texture.from('a'), Texture.from('ground')].map((each) => [
      each.width,
      each.source.resolution,
    ]);
  return {
    ...Object.fromEntries(ids.map((id) => [id, draw(spriteOf(id))])),
    ...Object.fromEntries(
      frames.map((_, at) => [`step ${at}`, (runner.gotoAndStop(at), draw(runner))]),
    ),
    stretched: draw(
      new PIXI.NineSliceSprite({
        texture: sharp(Texture.from('panel')),
        ...panel,
        width: 34,
        height: 26,
      }),
    ),
    text: draw(new PIXI.BitmapText({ text: '101', style: { fontFamily: 'digits', fontSize: 8 } })),
    map: draw(...tiles),
  };
}

function drawWithPhaser({ url, isBundle, ids, run, borders, anchor }) {
  async function drawAll(scene) {
    const { add, anims, game } = scene;
    const draw = async (object) => {
      object.setPosition(20, 20);
      await new Promise((drawn) => game.events.once('postrender', drawn));
      const { gl } = game.renderer;
      const pixels = new Uint8Array(64 * 64 * 4);
      gl.readPixels(0, 0, 64, 64, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      object.destroy();
      return pixels.join();
    };
    const textureOf = (id) => (isBundle ? ['atlas', id] : [id, undefined]);
    const drawings = {};
    for (const id of ids) {
      const image = add.image(0, 0, ...textureOf(id));
      if (id !== run[0]) image.setOrigin(0);
      else if (!isBundle) image.setOrigin(anchor.x, anchor.y);
      drawings[id] = await draw(image);
    }
    if (!isBundle) anims.create({ key: 'run', frames: run.map((key) => ({ key })) });
    for (const key of ['run', 'blink']) {
      for (const [at, frame] of anims.get(key).frames.entries()) {
        const runner = add.sprite(0, 0).play(key);
        runner.anims.pause(frame);
        drawings[`${key} ${at}`] = await draw(runner.setOrigin(0));
      }
    }
    const { left, top, right, bottom } = isBundle ? {} : borders;
    const panel = add.nineslice(0, 0, ...textureOf('panel'), 34, 26, left, right, top, bottom);
    panel.texture.setFilter(Phaser.Textures.FilterMode.NEAREST);
    drawings.stretched = await draw(panel.setSize(34, 26).setOrigin(0));
    drawings.text = await draw(add.bitmapText(0, 0, 'digits', '101'));
    const map = scene.make.tilemap({ key: 'level' });
    drawings.map = await draw(map.createLayer('floor', map.addTilesetImage('ground')));
    return drawings;
  }
  return new Promise((resolve, reject) => {
    const scene = {
      preload() {
        this.load.pack('sprites', url, 'sprites').pack('world', url, 'world');
      },
      create() {
        drawAll(this).then(resolve, reject);
      },
    };
    const render = { preserveDrawingBuffer: true, transparent: true };
    new Phaser.Game({ type: Phaser.WEBGL, width: 64, height: 64, banner: false, render, scene });
  });
}

const ENGINES = {
  PixiJS: {
    script: 'pixi.js/dist/pixi.min.js',
    draw: drawWithPixi,
    flags: ['--scale', '0.5'],
    files: {
      'game.json': {
        bundles: [
          {
            name: 'sprites',
            assets: IDS.map((alias) => ({ alias, src: `img/${alias}.png`, data: OPTIONS[alias] })),
          },
          {
            name: 'world',
            assets: {
              digits: 'fonts/digits.xml',
              level: 'maps/level.json',
              ground: 'tiles/ground.png',
            },
          },
        ],
      },
    },
  },
  Phaser: {
    script: 'phaser/dist/phaser.min.js',
    draw: drawWithPhaser,
    flags: [],
    files: {
      'img/blink.json': { anims: [{ key: 'blink', frames: [{ key: 'b' }, { key: 'f' }] }] },
      'game.json': {
        sprites: {
          path: 'img',
          files: [
            ...IDS.map((key) => ({ type: 'image', key, ...OPTIONS[key] })),
            { type: 'animation', key: 'blink' },
          ],
        },
        world: {
          files: [
            {
              type: 'bitmapFont',
              key: 'digits',
              fontDataURL: 'fonts/digits.xml',
              textureURL: 'fonts/pages/letters.png',
            },
            { type: 'tilemapTiledJSON', key: 'level', url: 'maps/level.json' },
            { type: 'image', key: 'ground', url: 'tiles/ground.png' },
          ],
        },
      },
    },
  },
};

for (const [name, { script, draw, flags, files }] of Object.entries(ENGINES)) {
  test(`${name} draws a lossless bundle exactly as its source`, async ({
    context,
    folder,
    newFolder,
    cli,
  }) => {
    folder.write({ ...FILES, ...files });
    const play = (root, options) =>
      runGame(context, root, script, draw, { ...SCENE, url: 'game.json', ...options });
    const source = await play(folder.root, { isBundle: false });
    const drawings = Object.keys(source.loaded);
    expect(drawings.filter((each) => !/[1-9]/.test(source.loaded[each]))).toEqual(['nothing']);

    const out = newFolder('out');
    // The browser's WebP decoder rounds down where it multiplies by alpha, and its PNG decoder does not.
    for (const [format, slack] of [
      [[], 0],
      [['--webp'], 1],
    ]) {
      const choices = ['--atlas', '**', '--max-size', '64', '--hash', ...format, ...flags];
      const { json } = cli('bundle', 'game.json', '--out', out.root, '--json', ...choices);
      expect(json.problems).toMatchObject([{ code: 'not-atlased', target: 'ground' }]);
      expect(out.files()).toContainEqual(expect.stringMatching(/^atlas-1-\w{8}\.(png|webp)$/));
      const bundle = await play(out.root, { isBundle: true });
      expect([source.missed, bundle.missed]).toEqual([[], []]);
      expect(Object.keys(bundle.loaded)).toEqual(drawings);
      const errors = drawings.map((each) => [
        each,
        excess(source.loaded[each], bundle.loaded[each], slack),
      ]);
      expect(errors.filter(([, error]) => error > 0)).toEqual([]);
    }

    if (name !== 'PixiJS') return;
    const half = await play(out.root, { isBundle: true, resolution: 0.5 });
    expect(half).toEqual({
      missed: [],
      loaded: [
        [30, 0.5],
        [16, 0.5],
      ],
    });
  });
}

/** The largest difference between two drawings, less the `slack` that a translucent pixel's colour has. */
function excess(wanted, got, slack) {
  const [a, b] = [wanted, got].map((text) => text.split(',').map(Number));
  const isSlack = (at) => at % 4 < 3 && a[at | 3] % 255 > 0;
  return Math.max(...a.map((value, at) => Math.abs(value - b[at]) - (isSlack(at) ? slack : 0)));
}
