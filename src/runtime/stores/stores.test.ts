import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { caseless, http, memory, openPack, overlay, tar, zip } from '..';
import { legacyZipOf, zipOf } from '../../core/files/testing/archives';
import { canLink, hasProgram } from '../../core/testing/system';
import { temporaryFolder } from '../../core/testing/temporary-folder';
import { folder } from '../node';
import { blind, failureOf } from '../testing/packs';

const textIn = async (store, path) => Buffer.from(await store.read(path)).toString();
const codeOf = async (work) => (await failureOf(work)).code;
const namesIn = async (store, path) =>
  (await store.list(path)).map(({ name, kind }) => `${kind} ${name}`).sort();
const unzip = (bytes, options) => zip(memory({ 'mod.zip': bytes }), 'mod.zip', options);

async function serve(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    answer(request, response, requests.length);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => (server.closeAllConnections(), server.close()));
  return { requests, url: `http://127.0.0.1:${server.address().port}/assets` };
}

describe('http', () => {
  test('escapes names, stays under its base, and never asks again after a 404', async () => {
    const { url, requests } = await serve((_, response) => response.writeHead(404).end());
    expect(await codeOf(http(url).read('a b/50% #1?.txt'))).toBe('missing-file');
    expect(await codeOf(http(url).read('../secret'))).toBe('outside-root');
    expect(requests).toEqual(['GET /assets/a%20b/50%25%20%231%3F.txt']);
  });

  test('tries again after a broken connection and a 503, but not after a 403', async () => {
    const { url, requests } = await serve((request, response, count) => {
      if (count === 1)
        response.writeHead(200, { 'content-length': 9 }).write('cut', () => request.destroy());
      else response.writeHead([503, 200, 403][count - 2]).end('whole');
    });
    expect(await textIn(http(url), 'a.txt')).toBe('whole');
    expect(await failureOf(http(url).read('a.txt'))).toMatchObject({
      code: 'io',
      message: expect.stringContaining('403'),
    });
    expect(requests).toHaveLength(4);
  });

  test('backs off, heeds Retry-After, and gives up', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const times = [];
    const fetch = async () => {
      const headers = times.push(Date.now()) === 3 ? { 'retry-after': '7' } : {};
      return new Response(null, { status: [408, 500, 429, 502][times.length - 1], headers });
    };
    const failure = codeOf(http('/', { fetch }).read('a'));
    await vi.runAllTimersAsync();
    const [first, second, third] = times.slice(1).map((time, at) => time - times[at]);
    expect([await failure, times.length, second > first, third]).toEqual(['io', 4, true, 7000]);
  });

  test('takes a page that stands in for a file as missing, and probes only where it must', async () => {
    const files = {
      '/assets/game.pack.json':
        '{ "includes": ["ui/ui.pack.json"], "assets": { "gone": "gone.json" } }',
      '/assets/ui/ui.pack.json': '{ "assets": { "near": "a.txt", "far": "b.txt" } }',
      '/assets/ui/a.txt': 'A',
      '/assets/b.txt': 'B',
    };
    const { url, requests } = await serve(({ url }, response) =>
      files[url]
        ? response.end(files[url])
        : response.setHeader('content-type', 'text/html').end('<!doctype html>'),
    );
    const pack = await openPack(http(url), 'game.pack.json');
    expect(requests.filter((line) => line.startsWith('HEAD')).sort()).toEqual([
      'HEAD /assets/b.txt',
      'HEAD /assets/ui/a.txt',
      'HEAD /assets/ui/b.txt',
    ]);
    expect(['near', 'far'].map((await pack.load(['near', 'far'])).get)).toEqual(['A', 'B']);
    expect(await codeOf(pack.load('gone'))).toBe('missing-file');
    expect(await textIn(http(url), 'help.html')).toContain('doctype');
  });

  test('hands a picture on as its response, reads it once, and passes over no wrapper', async () => {
    const decoded = [];
    vi.stubGlobal('createImageBitmap', async (blob) =>
      decoded.push([blob.type, await blob.text()]),
    );
    onTestFinished(() => vi.unstubAllGlobals());
    const assets = { picture: 'a.png', raw: { filename: 'a.png', type: 'binary' } };
    const { url, requests } = await serve(({ url }, response) =>
      url.endsWith('json')
        ? response.end(JSON.stringify({ assets }))
        : response.setHeader('content-type', 'image/png').end('abc'),
    );
    const server = http(url);
    const late = {
      name: 'late',
      types: ['binary'],
      load: async (asset) => (await null, asset.bytes()),
    };
    const pack = await openPack(overlay(server), 'g.pack.json', { loaders: [late] });
    expect((await pack.load()).get('raw')).toEqual(Uint8Array.of(97, 98, 99));
    expect(requests).toHaveLength(2);

    const read = async (path, options) => {
      const bytes = await server.read(path, options);
      return path === 'a.png' ? bytes.reverse() : bytes;
    };
    await (await openPack({ ...server, read }, 'g.pack.json')).load('picture');
    expect(decoded).toEqual([
      ['image/png', 'abc'],
      ['', 'cba'],
    ]);
  });

  test('keeps at most 128 of a thousand requests in flight', async () => {
    const assets = Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [at, `${at}.txt`]));
    let [running, most] = [0, 0];
    const fetch = async (url) => {
      most = Math.max(most, ++running);
      await new Promise(setImmediate);
      running--;
      return new Response(url.endsWith('json') ? JSON.stringify({ assets }) : url);
    };
    const lease = await (await openPack(http('/', { fetch }), 'g.pack.json')).load();
    expect([most, lease.get('999')]).toEqual([128, '/999.txt']);
  });

  test('reports a long file’s bytes as they come', async () => {
    const pack = JSON.stringify({
      assets: { a: 'a.wav' },
      packwright: { version: 1, sizes: { 'a.wav': 400_000 } },
    });
    const { url } = await serve(({ url }, response) =>
      response.end(url.endsWith('json') ? pack : Buffer.alloc(400_000)),
    );
    const steps = [];
    await (
      await openPack(http(url), 'g.pack.json')
    ).load('a', { onProgress: ({ done }) => steps.push(done) });
    expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
    expect([steps.length > 3, steps.at(-1)]).toEqual([true, 400_000]);
  });
});

describe('zip', () => {
  test('reads what another library wrote', () =>
    fc.assert(
      fc.asyncProperty(
        fc.dictionary(fc.constantFrom('a', 'é/b', 'é/ü/c d'), fc.uint8Array({ maxLength: 300 })),
        fc.constantFrom(0, 6),
        fc.nat(20),
        async (files, level, stub) => {
          const store = await unzip(Buffer.concat([Buffer.alloc(stub), zipOf(files, level)]));
          for (const [path, bytes] of Object.entries(files))
            expect(await store.read(path)).toEqual(bytes);
        },
      ),
    ));

  test('reads Windows’ names, and takes a folder as its root', async () => {
    const store = await unzip(legacyZipOf({ 'mod\\Gr\x81\xe1e.txt': 'Hallo', 'readme.txt': '' }), {
      basePath: 'mod/',
    });
    expect(await namesIn(store, '')).toEqual(['file Grüße.txt']);
    expect(await codeOf(unzip(zipOf({ a: '' }), { basePath: 'mod' }))).toBe('missing-file');
  });

  test.each(['../a', 'a/../../b', '/etc/a', 'C:\\a'])('refuses the entry %s', async (name) => {
    const error = await failureOf(unzip(zipOf({ [name]: '' })));
    expect([error.code, error.message]).toEqual([
      'refused-entry',
      expect.stringContaining(`"mod.zip": its entry "${name}"`),
    ]);
  });

  test('refuses an entry that unpacks past its stated size, and names the asset', async () => {
    const bytes = Buffer.from(
      zipOf({ 'g.pack.json': '{ "assets": { "bomb": "a.txt" } }', 'a.txt': Buffer.alloc(9e6) }),
    );
    bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
    const pack = await openPack(await unzip(bytes), 'g.pack.json');
    expect(await failureOf(pack.load())).toMatchObject({ code: 'too-large', asset: 'bomb' });
  });

  test('gives the right bytes or a coded error, whatever is damaged', () => {
    const text = 'Some text, some text, some text.';
    const whole = zipOf({ 'a.txt': text });
    const place = fc.nat(whole.length - 1);
    return fc.assert(
      fc.asyncProperty(place, fc.nat(255), fc.option(place), async (at, byte, cut) => {
        const reading = unzip(whole.with(at, byte).slice(0, cut ?? undefined)).then((store) =>
          textIn(store, 'a.txt'),
        );
        expect([
          text,
          'bad-archive',
          'too-large',
          'encrypted',
          'missing-file',
          'refused-entry',
        ]).toContain(await reading.catch(({ code }) => code));
      }),
      { numRuns: 500 },
    );
  });
});

test.skipIf(!hasProgram('zip') || !hasProgram('tar'))(
  'reads Info-ZIP’s zip64, and GNU tar',
  async () => {
    const root = temporaryFolder();
    const disk = folder(root);
    await disk.write('in/é.txt', 'Salut '.repeat(50_000));
    execFileSync('zip', ['-qr', '-fz', 'a.zip', 'in'], { cwd: root });
    execFileSync('tar', ['cf', 'a.tar', 'in'], { cwd: root });
    execFileSync('tar', ['czf', 'a.tgz', 'in'], { cwd: root });
    for (const store of [
      await zip(disk, 'a.zip'),
      await tar(disk, 'a.tar'),
      await tar(disk, 'a.tgz'),
    ])
      expect(await textIn(store, 'in/é.txt')).toBe('Salut '.repeat(50_000));
    expect(await codeOf(tar(disk, 'a.zip'))).toBe('bad-archive');
  },
);

test('in an overlay the later wins, listings merge, and a write is never hidden', async () => {
  const base = memory({ 'a.txt': 'base', 'art/b.txt': 'base' });
  const files = overlay(base, await unzip(zipOf({ 'a.txt': 'mod', 'c.txt': 'mod' })));
  const unmount = files.mount(memory({ 'd.txt': 'dlc' }), 'art/dlc');
  expect(await namesIn(files, '')).toEqual(['file a.txt', 'file c.txt', 'folder art']);
  expect(await namesIn(files, 'art')).toEqual(['file b.txt', 'folder dlc']);
  expect([await textIn(files, 'a.txt'), await textIn(files, 'art/dlc/d.txt')]).toEqual([
    'mod',
    'dlc',
  ]);
  expect(await codeOf(files.write('a.txt', ''))).toBe('read-only');
  unmount();
  base.remove('art/b.txt');
  for (const path of ['art/dlc/d.txt', 'art/b.txt'])
    expect(await codeOf(files.read(path))).toBe('missing-file');
});

test('caseless finds any letter case, and the exact one first', async () => {
  const store = caseless(memory({ 'Art/Hero.TXT': '1', 'Art/hero.txt': '2' }));
  expect([await textIn(store, 'art/Hero.TXT'), await textIn(store, 'ART/hero.txt')]).toEqual([
    '1',
    '2',
  ]);
  await store.write('art/HERO.txt', '3');
  expect(await namesIn(store, 'ART')).toHaveLength(2);
  expect(() => caseless(blind(store))).toThrow('can list');
});

describe('folder', () => {
  test.skipIf(!canLink)('lets no path or link out', async () => {
    const root = temporaryFolder();
    await folder(root).write('game/a.txt', 'A');
    await folder(root).write('secret.txt', 'S');
    fs.symlinkSync(root, join(root, 'game/out'));
    const game = folder(join(root, 'game'));
    for (const path of ['../secret.txt', join(root, 'secret.txt'), 'out/secret.txt']) {
      expect(await codeOf(game.read(path))).toBe('outside-root');
      expect(await codeOf(game.write(path, ''))).toBe('outside-root');
    }
    await game.write('g.pack.json', '{ "assets": { "a": "a.txt", "b": "b.txt" } }');
    const pack = await openPack(game, 'g.pack.json');
    expect((await pack.load('a')).get('a')).toBe('A');
  });

  test('tells of a file that is replaced again and again, in a new folder too', async () => {
    const disk = folder(temporaryFolder());
    const heard = [];
    onTestFinished(disk.watch((path) => heard.push(path)));
    await disk.write('new/a.txt', '0');
    await vi.waitFor(() => expect(heard).toContain('new'), 10_000);
    for (const text of '12') {
      heard.length = 0;
      await disk.write('new/a.txt', text);
      await vi.waitFor(() => expect(heard).toContain('new/a.txt'), 10_000);
    }
  });
});
