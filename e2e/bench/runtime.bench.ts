import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { encode } from 'fast-png';
import { SQUARE_BUFFER, squareGltf } from '../../src/core/testing/models';
import { expect, test } from '../support/app';
import { CHECKOUT } from '../support/package';
import { bundle, openGamePage } from '../support/runtime';
import { report } from './report';

const PICTURES = 500;
const ROUNDS = 9;

/** A sprite of 128², which takes some 20 KB. */
function sprite(seed) {
  const data = Uint8Array.from({ length: 128 * 128 * 4 }, (_, at) =>
    at % 4 === 3
      ? 255
      : (at >> 9) + ((at >> 2) % 128) + ((Math.imul(at * at + seed, 0x9e3779b1) >>> 30) & 3),
  );
  return encode({ width: 128, height: 128, data });
}

test('the size of the runtime', async () => {
  for (const [names, atMost] of [
    ['openPack, http', 12],
    ['openPack, http, zip, overlay', 16],
  ]) {
    const chunks = await bundle(`export { ${names} } from 'packwright/runtime';`);
    const sizeOf = (some) =>
      some.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0) / 1024;
    const [lazy, eager] = [true, false].map((flag) =>
      sizeOf(chunks.filter(({ isDynamicEntry }) => isDynamicEntry === flag)),
    );
    report(`${names}, gzipped`, eager, {
      unit: ' KB',
      atMost,
      detail: `${lazy.toFixed(1)} KB more for text that is not UTF-8`,
    });
  }
});

test('500 pictures from a loopback server', async ({ context, folder }) => {
  const names = Array.from({ length: PICTURES }, (_, at) => `art/${at}.png`);
  folder.write({
    ...Object.fromEntries(names.map((name, at) => [name, sprite(at)])),
    'game.pack.json': { assets: Object.fromEntries(names.map((name, at) => [`art.${at}`, name])) },
    'pixi.js': readFileSync(join(CHECKOUT, 'node_modules/pixi.js/dist/pixi.min.mjs')),
  });
  const { page } = await openGamePage(context, folder);
  const times = { bare: [], packwright: [], pixi: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const ways = Object.keys(times);
    for (const way of [...ways.slice(round % 3), ...ways.slice(0, round % 3)]) {
      await page.reload();
      const { ms, loaded } = await page.evaluate(
        async ([way, names]) => {
          const [{ http, openPack }, { Assets }] = await Promise.all([
            import('/game.js'),
            import('/pixi.js'),
          ]);
          await Assets.init();
          const start = performance.now();
          const values = await {
            bare: () =>
              Promise.all(
                names.map(async (name) => createImageBitmap(await (await fetch(name)).blob())),
              ),
            packwright: async () =>
              names.map((await (await openPack(http('/'), 'game.pack.json')).load()).get),
            pixi: async () => Object.values(await Assets.load(names)),
          }[way]();
          return {
            ms: performance.now() - start,
            loaded: values.filter(({ width }) => width === 128).length,
          };
        },
        [way, names],
      );
      expect(loaded).toBe(PICTURES);
      times[way].push(ms);
    }
  }
  const [bare, ours, pixi] = Object.values(times).map(
    (all) => all.sort((a, b) => a - b)[ROUNDS >> 1],
  );
  const detail = (other) => `${Math.round(ours)} ms against ${Math.round(other)} ms`;
  report('against fetch and createImageBitmap', ours / bare, {
    atMost: 1.15,
    detail: detail(bare),
  });
  report('against PixiJS', ours / pixi, { atMost: 1, detail: detail(pixi) });
});

/** The kilobytes of data in a page's heap, and of the code that the engine has compiled. */
async function heapOf(devtools) {
  let text = '';
  const take = ({ chunk }) => (text += chunk);
  devtools.on('HeapProfiler.addHeapSnapshotChunk', take);
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  devtools.off('HeapProfiler.addHeapSnapshotChunk', take);
  const { snapshot, nodes, strings } = JSON.parse(text);
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const heap = { data: 0, code: 0 };
  for (let at = 0; at < nodes.length; at += fields.length) {
    const [type, name, size] = [types[0][nodes[at]], strings[nodes[at + 1]], nodes[at + 3]];
    // The browser's own tables are left out, since the test's record of each request is among them.
    if (name.startsWith('blink::')) continue;
    const isCode =
      type === 'code' || /^system \/ (WeakArrayList|Protected|SharedFunction)/.test(name);
    heap[isCode ? 'code' : 'data'] += size / 1024;
  }
  return heap;
}

test('a level loaded, drawn and released 100 times', async ({ context, folder }) => {
  const assets = {};
  for (let at = 0; at < 10; at++) {
    folder.write({
      [`${at}.png`]: sprite(at),
      [`${at}.gltf`]: squareGltf({ buffer: 'square.bin', image: `${at}.png` }),
    });
    Object.assign(assets, {
      [`models.${at}`]: { filename: `${at}.gltf`, poolSize: 4 },
      [`textures.${at}`]: `${at}.png`,
    });
  }
  const { page } = await openGamePage(
    context,
    folder.write({ 'square.bin': SQUARE_BUFFER, 'game.pack.json': { assets } }),
  );
  await page.evaluate(async () => {
    const { http, modelLoader, openPack, textureLoader, THREE } = await import('/game.js');
    const pack = await openPack(http('/'), 'game.pack.json', {
      loaders: [modelLoader(), textureLoader()],
    });
    const renderer = new THREE.WebGLRenderer();
    // The objects that exist in the WebGL context, counted there and not by three.
    const [gl, alive] = [renderer.getContext(), new Set()];
    for (const kind of ['Buffer', 'Texture', 'Program', 'VertexArray']) {
      const [create, remove] = [gl[`create${kind}`].bind(gl), gl[`delete${kind}`].bind(gl)];
      gl[`create${kind}`] = () => [...alive.add(create())].at(-1);
      gl[`delete${kind}`] = (object) => alive.delete(object) && remove(object);
    }
    const camera = new THREE.PerspectiveCamera().translateZ(5);
    window.play = async (times) => {
      let most = 0;
      while (times-- > 0) {
        const [level, scene] = [await pack.load(), new THREE.Scene()];
        for (const [id, { type }] of pack.assets)
          if (type === 'model') scene.add(level.get(id).claim());
          else renderer.initTexture(level.get(id));
        renderer.render(scene, camera);
        most = alive.size;
        level.release();
      }
      return { most, left: alive.size };
    };
  });
  const devtools = await context.newCDPSession(page);
  const after = async (times) => {
    const objects = await page.evaluate((times) => window.play(times), times);
    return { ...objects, ...(await heapOf(devtools)) };
  };
  const [ten, hundred, more] = [await after(10), await after(90), await after(100)];
  expect(ten.most).toBeGreaterThan(ten.left + 20);
  for (const [part, atMost] of [['data', 1.01], ['code']]) {
    const [first, second, third] = [ten, hundred, more].map((heap) => Math.round(heap[part]));
    report(`${part} in the heap, after 100 against 10`, second / first, {
      atMost,
      detail: `${first}, ${second} and after 200 ${third} KB`,
    });
  }
  report('WebGL objects gained', hundred.left - ten.left, {
    unit: '',
    atMost: 0,
    detail: `${ten.most} while loaded, ${hundred.left} after`,
  });
});
