import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { zipOf } from '../core/files/testing/archives';
import { memory, openPack, overlay, zip } from '.';
import { j3map, pixi, threeagent } from './dialects';
import { blind, failureOf, GAME, openThings, storeWith } from './testing/packs';

describe('loading', () => {
  test('opening reads only packs, and a load reads each file once, dependencies first', async () => {
    const reads = [];
    const { pack, log, statuses } = await openThings(GAME, (store) => ({
      ...blind(store, reads),
      list: store.list,
    }));
    expect(reads).toEqual(['game.pack.json']);
    expect(pack.assets.get('tiles')).toEqual({
      id: 'tiles',
      value: 'tiles.thing',
      type: 'thing',
      path: 'tiles.thing',
      status: 'unloaded',
    });
    pack.add('again', { filename: 'tiles.thing' });
    const lease = await pack.load(['levels', 'again']);
    expect(lease.get('levels.a').parts.map(({ text }) => text)).toEqual(['tiles', 'rock']);
    expect(lease.get('music.thing').text).toBe('music');
    expect(reads.toSorted()).toEqual(Object.keys(GAME).sort());
    expect(log.indexOf('+levels.b')).toBeGreaterThan(log.indexOf('+music.thing'));
    expect(statuses()).toMatchObject({ tiles: 'ready', lives: 'unloaded' });
    for (const name of ['lives', 'levels', 'nothing'])
      expect(() => lease.get(name)).toThrow(`"${name}"`);
  });

  test('an asset is unloaded once, after its last user and before its dependencies', async () => {
    const { pack, log } = await openThings(GAME);
    const [a, b] = await Promise.all([pack.load('levels.a'), pack.load('levels.b')]);
    log.length = 0;
    a.release();
    a.release();
    expect(log).toEqual(['-levels.a', '-rock.thing']);
    expect(() => a.get('tiles')).toThrow();
    b[Symbol.dispose]();
    expect([log[2], log.length]).toEqual(['-levels.b', 5]);
  });

  test('any loads, cancels and releases, cycles and failures too, leave nothing loaded', () => {
    const ids = [...'abcde'];
    const needs = fc.record(Object.fromEntries(ids.map((id) => [id, fc.subarray(ids)])));
    const step = fc.record({ names: fc.subarray(ids), cancelAfter: fc.option(fc.nat(40)) });
    return fc.assert(
      fc.asyncProperty(
        needs,
        fc.subarray(ids, { maxLength: 1 }),
        fc.array(step),
        async (dependencies, faulty, steps) => {
          const { pack, log, statuses } = await openThings({
            'game.pack.json': {
              assets: Object.fromEntries(ids.map((id) => [id, `${id}.thing`])),
              dependencies,
            },
            ...Object.fromEntries(
              ids.map((id) => [`${id}.thing`, faulty.includes(id) ? 'boom' : id]),
            ),
          });
          const run = async ({ names, cancelAfter }) => {
            const controller = new AbortController();
            const loading = pack.load(names, { signal: controller.signal }).catch((error) => error);
            for (let tick = 0; tick < cancelAfter; tick++) await null;
            if (cancelAfter !== null) controller.abort();
            const lease = await loading;
            if (lease instanceof Error)
              return expect(lease.name === 'AbortError' || lease.asset === faulty[0]).toBe(true);
            for (const id of names.flatMap((name) => [name, ...dependencies[name]]))
              expect(lease.get(id).text).toBe(id);
            lease.release();
          };
          await Promise.all(steps.map(run));
          await new Promise(setImmediate);
          const sorted = (sign) =>
            log
              .filter((line) => line[0] === sign)
              .map((line) => line[1])
              .sort();
          expect(sorted('-')).toEqual(sorted('+'));
          expect(Object.values(statuses()).join()).not.toMatch(/ready|loading/);
        },
      ),
      { numRuns: 300 },
    );
  });

  test('a cancel rejects at once, stops the read, and spares what another load awaits', async () => {
    const signals = new Map();
    const stuck = (store) => ({
      read: (path, options) =>
        path.endsWith('.thing')
          ? new Promise(() => signals.set(path, options.signal))
          : store.read(path),
    });
    const { pack, statuses } = await openThings(
      { 'g.pack.json': { assets: { a: 'a.thing', b: 'b.thing' } } },
      stuck,
    );
    const controller = new AbortController();
    const loading = pack.load(['a', 'b'], { signal: controller.signal });
    void pack.load('b');
    await vi.waitFor(() => expect(signals.size).toBe(2));
    controller.abort();
    expect((await failureOf(loading)).name).toBe('AbortError');
    expect([...signals.values()].map(({ aborted }) => aborted)).toEqual([true, false]);
    expect(statuses()).toEqual({ a: 'unloaded', b: 'loading' });
  });

  test.each([
    ['bytes', (store) => store, 21],
    ['assets', blind, 1],
  ])('progress in %s never falls, though a loader finds more', async (_, wrap, total) => {
    const { pack } = await openThings(GAME, wrap);
    const steps = [];
    await pack.load('levels.a', { onProgress: (step) => steps.push(step) });
    expect(steps).toEqual([
      { done: 0, total },
      { done: total, total },
    ]);
  });

  test('finds a file by its path, its UUID or its address', async () => {
    const uuid = '6f1c2a0e-0000-4000-8000-00000000abcd';
    const files = { ...GAME, 'tiles.thing.meta': { subassets: [{ uuid, address: '@Tiles' }] } };
    for (const wrap of [undefined, blind]) {
      const { pack, log } = await openThings(files, wrap);
      const names = [uuid.toUpperCase(), '@Tiles', 'tiles.thing', './rock.thing'];
      const lease = await pack.load(names);
      expect(names.map((name) => lease.get(name).text)).toEqual([
        'tiles',
        'tiles',
        'tiles',
        'rock',
      ]);
      expect(log).toHaveLength(2);
    }
  });

  test('a path runs into an archive, given its opener', async () => {
    const files = {
      'g.pack.json': { assets: { hi: 'lang.zip/fr/hi.txt' } },
      'lang.zip': zipOf({ 'fr/hi.txt': 'Salut' }),
    };
    for (const wrap of [undefined, blind]) {
      const { pack } = await openThings(files, wrap, { archives: { zip } });
      expect((await pack.load()).get('hi')).toBe('Salut');
    }
  });
});

describe('loaders', () => {
  test('the built-in ones read files as people save them', async () => {
    const files = {
      'a.json': '\ufeff{ "a": [1, 2,], // two\n }',
      'b.csv': 'name;price\r\n"Tea; green";1,5\r\n',
      'c.txt': Uint8Array.from(Buffer.from('\ufeffGrüße', 'utf16le')),
      'd.txt': Uint8Array.from(Buffer.from('Grüße aus Köln', 'latin1')),
      'e.png': Uint8Array.of(1, 2),
    };
    const store = storeWith({
      ...files,
      'g.pack.json': '{ "assets": { "big": 9007199254740993, "url": "data:,a.txt" } }',
    });
    const lease = await (
      await openPack(store, 'g.pack.json')
    ).load([...Object.keys(files), 'big', 'url']);
    expect([...Object.keys(files), 'big', 'url'].map(lease.get)).toEqual([
      { a: [1, 2] },
      [
        ['name', 'price'],
        ['Tea; green', '1,5'],
      ],
      'Grüße',
      'Grüße aus Köln',
      Uint8Array.of(1, 2),
      9007199254740993n,
      'a.txt',
    ]);
  });

  test('the game’s are asked by type, then by extension, and may decline', async () => {
    const named = (name, rest) => ({ name, load: () => name, ...rest });
    const loaders = [
      named('rooms', {
        extensions: ['json'],
        canLoad: async (asset) => (await asset.text()).includes('rooms'),
      }),
      named('typed', { types: ['level'] }),
    ];
    const assets = {
      a: { filename: 'a.json', type: 'level' },
      b: 'a.json',
      c: 'c.json',
      d: { filename: 'c.json', type: 'text' },
    };
    const store = storeWith({ 'g.pack.json': { assets }, 'a.json': ['rooms'], 'c.json': [1] });
    const lease = await (await openPack(store, 'g.pack.json', { loaders })).load();
    expect([...'abcd'].map(lease.get)).toEqual(['typed', 'rooms', [1], '[1]']);
  });

  test('an object URL lasts until its asset is unloaded', async () => {
    const loaders = [{ name: 'url', extensions: ['txt'], load: (asset) => asset.url() }];
    const pack = await openPack(storeWith({ 'g.pack.json': {}, 'a.txt': 'A' }), 'g.pack.json', {
      loaders,
    });
    const lease = await pack.load('a.txt');
    const url = lease.get('a.txt');
    expect(await (await fetch(url)).text()).toBe('A');
    lease.release();
    await expect(fetch(url)).rejects.toThrow();
  });
});

describe('bad input', () => {
  test.each([
    [
      'missing-file',
      { 'levels/a.thing': 'A<tiles<gone.thing' },
      /gone.thing.*game.pack.json.*"levels.a" needs/,
    ],
    [
      'load-failed',
      { 'levels/a.thing': 'boom<tiles' },
      /"levels.a" \(levels\/a.thing in game.pack.json\): It blew up/,
    ],
    [
      'syntax',
      { 'levels/a.thing': 'A<tiles<x.json', 'levels/x.json': '{' },
      /x.json.*"levels.a" needs/,
    ],
    ['outside-root', { 'levels/a.thing': 'A<tiles<../../x.json' }, /x.json.*"levels.a" needs/],
  ])('%s names the asset, and leaves nothing loaded', async (code, files, message) => {
    const { pack, log, statuses } = await openThings({ ...GAME, ...files });
    const error = await failureOf(pack.load());
    expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
    await new Promise(setImmediate);
    expect(log.filter((line) => line[0] === '+')).toHaveLength(log.length / 2);
    expect(Object.values(statuses()).join()).not.toMatch(/ready|loading/);
  });

  test.each([
    [
      'include-cycle',
      { includes: ['a.json'] },
      'b.json:1:14): These packs include each other: a.json → b.json → a.json',
    ],
    ['missing-file', { includes: ['c.json'] }, 'c.json'],
    ['missing-file', { assets: { c: { type: 'pack', filename: 'c.json' } } }, 'c.json'],
    ['syntax', '{ "assets": {\n "a" 1 } }', 'b.json:2:6'],
    ['too-large', `{ "assets": { "a": ${'['.repeat(999)}${']'.repeat(999)} } }`, 'b.json:1'],
  ])('%s in an included pack refuses it all', async (code, content, text) => {
    for (const wrap of [undefined, blind]) {
      const error = await failureOf(
        openThings({ 'a.json': { includes: ['b.json'] }, 'b.json': content }, wrap),
      );
      expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
    }
  });

  test('a missing file spoils only its own asset, until a mod brings it', async () => {
    const files = overlay(storeWith({ 'g.pack.json': { assets: { a: 'a.txt', b: 1 } } }));
    const pack = await openPack(files, 'g.pack.json');
    expect(pack.assets.get('a').status).toBe('missing');
    expect(await failureOf(pack.load())).toMatchObject({
      code: 'missing-file',
      asset: 'a',
      path: 'a.txt',
      pack: 'g.pack.json',
    });
    expect((await failureOf(pack.load('bee'))).message).toContain('neither an asset id nor a file');
    files.mount(memory({ 'a.txt': 'A' }));
    expect((await pack.load()).get('a')).toBe('A');
  });
});

describe('dialects', () => {
  test('a J3map’s values are numbers, strings, lists and the game’s own', async () => {
    const text =
      'mass: 0.25f;\nid: 5L;\nname: "a" + "b";\ngears: Array<Integer>[(1),(2)];\ncar: {\n at: Vector3f(0f, 1.5f, -2f);\n path: Array<Vector3f>[(1f,2f,3f)];\n paint: Rgb(1,0,0);\n}\n';
    const dialects = [j3map.with({ Vector3f: (x, y, z) => ({ x, y, z }) })];
    const { assets } = await openPack(memory({ 'a.j3map': text }), 'a.j3map', { dialects });
    expect(Array.from(assets.values(), ({ value }) => value)).toEqual([
      0.25,
      5,
      'ab',
      [1, 2],
      { x: 0, y: 1.5, z: -2 },
      [{ x: 1, y: 2, z: 3 }],
      'Rgb(1,0,0)',
    ]);
  });

  test('a bundle selects its assets, and options have a Packfile’s names', async () => {
    const store = storeWith({
      'm.json': {
        bundles: [
          {
            name: 'menu',
            assets: [{ alias: ['a', 'b'], src: 'a.{webp,png}', data: { scaleMode: 'nearest' } }],
          },
        ],
      },
      't.edn':
        '[["." {:loader assets/texture-loader} ["a.png" :a {:wrap-s three/RepeatWrapping :repeat {:x 2}}]]]',
      'a.png': '',
    });
    const options = {
      dialects: [pixi, threeagent],
      loaders: [{ name: 'options', types: ['image'], load: (asset) => asset.options }],
    };
    const load = async (path, name) =>
      (await (await openPack(store, path, options)).load(name)).get('a');
    expect(await load('m.json', 'menu')).toMatchObject({ filter: 'nearest' });
    expect(await load('m.json', 'b')).toMatchObject({ filter: 'nearest' });
    expect(await load('t.edn', 'a')).toMatchObject({ wrapS: 'repeat', repeat: { x: 2 } });
  });
});
