import { spawnSync } from 'node:child_process';
import { encode } from 'fast-png';
import { zipOf } from '../../src/core/files/testing/archives';
import { SQUARE_BUFFER, squareFbx, squareGlb, squareGltf } from '../../src/core/testing/models';
import { expect, test } from '../support/app';
import { followGuide } from '../support/guide';
import { installTarball, lend } from '../support/package';
import { openGamePage } from '../support/runtime';
import { png } from '../support/web-game';

test('the installed tarball type-checks and runs the guide', async ({ context, newFolder }) => {
  const game = newFolder('game');
  installTarball(game, newFolder('package'));
  await followGuide(game, await context.newPage());
});

test('the installed Vite plugin emits the stored bundle, or embeds a small one', async ({
  context,
  folder,
  newFolder,
}) => {
  installTarball(folder, newFolder('package'));
  const assets = { 'ui.logo': 'logo.png', text: 'text.txt' };
  lend(folder, 'vite').write({
    'assets/packwright.json': {
      bundles: { 'pack/game.json': { as: 'pixi', atlas: ['ui.*'], webp: 80, hash: true } },
    },
    'assets/pack/game.json': { assets },
    'assets/pack/logo.png': png(64),
    'assets/pack/text.txt': 'Grüße',
    'index.html': '<script type="module" src="game.js"></script>',
    'game.js': `
      import { openPack } from 'packwright/runtime';
      import { path, store } from 'packwright/vite/pack';
      const all = await (await openPack(store, path)).load();
      document.title = [path, all.get('ui.logo').width, all.get('text')].join(' ');`,
  });
  const build = (out, embed) => {
    folder.write({
      'vite.config.js': `
        import packwright from 'packwright/vite';
        export default { base: './', plugins: [packwright({ pack: 'assets/pack/game.json', embed: ${embed} })] };`,
    });
    const args = ['node_modules/vite/bin/vite.js', 'build', '--outDir', out];
    return spawnSync(process.execPath, args, { cwd: folder.root, encoding: 'utf8' });
  };
  const { page, requests } = await openGamePage(context, folder);
  for (const [out, files] of [
    ['emitted', ['game.json', 'text-#.txt', 'ui-0-#.webp']],
    ['embedded', []],
  ]) {
    const warning = expect.stringContaining('passes over "as": "pixi"');
    expect(build(out, files.length === 0)).toMatchObject({ status: 0, stderr: warning });
    requests.length = 0;
    await page.goto(new URL(`/${out}/index.html`, page.url()).href);
    await expect(page).toHaveTitle('pack/game.json 64 Grüße');
    const ofPack = (paths) =>
      paths
        .filter((path) => path.startsWith(`${out}/pack/`))
        .map((path) => path.replace(/-\w{8}\./, '-#.'))
        .sort();
    const expected = files.map((name) => `${out}/pack/pack/${name}`);
    expect([ofPack(folder.files()), ofPack(requests)]).toEqual([expected, expected]);
  }

  folder.write({ 'assets/pack/text.txt': 'x'.repeat(5 * 1024 * 1024) });
  expect(build('large', true)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/takes 5 MB, and at most 4 MB .* text-\w+\.txt.*\[too-large]/),
  });
  expect(folder.has('large')).toBe(false);
});

/** Each pixel is what `colourAt` gives, or else transparent. */
function picture(width, height, colourAt) {
  const data = new Uint8Array(width * height * 4);
  for (let at = 0; at < width * height; at++)
    data.set(colourAt(at % width, Math.floor(at / width)) ?? [], at * 4);
  return encode({ width, height, data });
}

test('a frame of an atlas is its source picture, in a page and in a worker', async ({
  context,
  folder,
}) => {
  const noise = (x, y) => [
    (x * 37 + y * 11) % 256,
    (x * x + 91 * y) % 256,
    (x * y * 7) % 256,
    1 + ((x * 53 + y * 29) % 255),
  ];
  const [frame, trim] = [
    { x: 5, y: 3, w: 20, h: 9 },
    { x: 2, y: 4, w: 25, h: 14 },
  ];
  const inFrame = (x, y) =>
    x >= 0 && x < frame.w && y >= 0 && y < frame.h ? noise(x + frame.x, y + frame.y) : undefined;
  const pictures = {
    whole: { filename: 'whole.png' },
    trimmed: { filename: 'trimmed.png' },
    'atlas.whole': { type: 'image', path: 'page.png', frame },
    'atlas.trimmed': { type: 'image', path: 'page.png', frame, trim },
  };
  const premultiplied = Object.entries(pictures).map(([id, value]) => [
    `${id}!`,
    { ...value, premultiplyAlpha: true },
  ]);
  folder.write({
    'game.pack.json': {
      assets: { ...pictures, ...Object.fromEntries(premultiplied), broken: 'broken.png' },
    },
    'page.png': picture(40, 20, noise),
    'whole.png': picture(frame.w, frame.h, inFrame),
    'trimmed.png': picture(trim.w, trim.h, (x, y) => inFrame(x - trim.x, y - trim.y)),
    'broken.png': 'no picture',
    'worker.js': `
      import { http, openPack } from '/game.js';
      const lease = await (await openPack(http('/'), 'game.pack.json')).load('atlas.trimmed');
      postMessage(lease.get('atlas.trimmed').width);`,
  });
  const { page, requests } = await openGamePage(context, folder);
  const load = (asTextures, ids) =>
    page.evaluate(
      async ([asTextures, ids]) => {
        const { http, openPack, textureLoader } = await import('/game.js');
        const pack = await openPack(http('/'), 'game.pack.json', {
          loaders: asTextures ? [textureLoader()] : [],
        });
        // WebGL gives a bitmap's pixels as they are, which a 2D canvas does not.
        const gl = (window.gl ??= new OffscreenCanvas(1, 1).getContext('webgl2'));
        gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
        const pixels = [];
        for (const id of ids) {
          const value = (await pack.load(id)).get(id);
          const [bitmap, texture] = [value.image ?? value, gl.createTexture()];
          gl.bindTexture(gl.TEXTURE_2D, texture);
          gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
          gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
          const data = new Uint8Array(bitmap.width * bitmap.height * 4);
          gl.readPixels(0, 0, bitmap.width, bitmap.height, gl.RGBA, gl.UNSIGNED_BYTE, data);
          pixels.push(`${bitmap.width}: ${data}`);
        }
        return { pixels, code: await pack.load('broken').catch(({ code }) => code) };
      },
      [asTextures, ids],
    );
  const sources = new Set();
  for (const [asTextures, mark] of [
    [false, ''],
    [true, ''],
    [true, '!'],
  ]) {
    requests.length = 0;
    const { pixels, code } = await load(
      asTextures,
      Object.keys(pictures).map((id) => id + mark),
    );
    expect(pixels.slice(2)).toEqual(pixels.slice(0, 2));
    expect([code, requests.filter((path) => path === 'page.png').length]).toEqual(['bad-image', 1]);
    sources.add(pixels[0]);
  }
  expect(sources.size).toBe(3);
  const inWorker = () =>
    new Promise(
      (resolve) =>
        (new Worker('/worker.js', { type: 'module' }).onmessage = ({ data }) => resolve(data)),
    );
  expect(await page.evaluate(inWorker)).toBe(trim.w);
});

test('models take their files from a zip and a mod, and give back their GPU memory', async ({
  context,
  folder,
}) => {
  const assets = {
    gltf: { filename: 'm/a.gltf', poolSize: 1 },
    glb: 'm/b.glb',
    fbx: 'm/c.fbx',
    inside: 'm/d.fbx',
  };
  folder.write({
    'game.zip': zipOf({
      'game.pack.json': JSON.stringify({
        assets: { ...assets, lacking: 'm/e.glb' },
        redirect: { 'm/old.png': 'm/new.png' },
      }),
      'm/a.gltf': JSON.stringify(squareGltf({ buffer: 'a%20b.bin', image: 'a.png' })),
      'm/a b.bin': SQUARE_BUFFER,
      'm/a.png': png(1),
      'm/b.glb': squareGlb('old.png'),
      'm/new.png': png(3),
      'm/c.fbx': squareFbx('C:\\art\\c.png'),
      'm/textures/c.png': png(4),
      'm/d.fbx': squareFbx('d.png', { content: png(5) }),
      'm/e.glb': squareGlb('gone.png'),
    }),
    'mod.zip': zipOf({ 'm/a.png': png(2) }),
  });
  const { page, requests } = await openGamePage(context, folder);
  const outcome = await page.evaluate(async (ids) => {
    const { http, modelLoader, openPack, overlay, THREE, zip } = await import('/game.js');
    const files = overlay(await zip(http('/'), 'game.zip'), await zip(http('/'), 'mod.zip'));
    const pack = await openPack(files, 'game.pack.json', { loaders: [modelLoader()] });
    const lease = await pack.load(ids);
    const pool = lease.get('gltf');
    const [first, second] = [pool.claim(), pool.claim()];
    pool.return(first.translateX(9));
    const isPooled = first !== second && pool.claim() === first && first.position.x === 0;

    const [renderer, scene] = [new THREE.WebGLRenderer(), new THREE.Scene()];
    scene.add(...ids.map((id) => lease.get(id).claim()));
    const widths = [];
    scene.traverse((part) => {
      part.frustumCulled = false;
      if (part.isMesh) widths.push(part.material.map.image.width);
    });
    renderer.render(scene, new THREE.PerspectiveCamera());
    const before = { ...renderer.info.memory };
    lease.release();
    const freed = ['geometries', 'textures'].map(
      (kind) => before[kind] - renderer.info.memory[kind],
    );
    const lacking = await pack.load('lacking').catch(({ code, message }) => `${code}: ${message}`);
    return { isPooled, widths, freed, left: scene.children.length, lacking };
  }, Object.keys(assets));
  expect(outcome).toEqual({
    isPooled: true,
    widths: [2, 3, 4, 5],
    freed: [4, 4],
    left: 0,
    lacking: expect.stringMatching(/^missing-file: .*"lacking".*gone.png/),
  });
  expect(requests).toEqual(['game.zip', 'mod.zip']);
});
