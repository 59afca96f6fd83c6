import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { compressedSquareGltf } from '../../src/core/testing/compressed-models';
import { App, expect, launchBrowser, test } from '../support/app';
import { RED } from '../support/previews';
import { Preview } from '../support/studio';

const BUILT_APP = fileURLToPath(new URL('../../dist/app', import.meta.url));

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}

test('from a sub-path of a static host, the app installs, runs offline, and lets no update interrupt work', async ({
  folder,
  newFolder,
}) => {
  const site = newFolder('site').copy(BUILT_APP, 'tools/pack wright');
  const serve = sirv(site.root, { dev: true });
  let isOnline = true;
  const host = await listen((request, response) =>
    isOnline ? serve(request, response) : request.destroy(),
  );
  const context = await launchBrowser(newFolder('visitor'), { serviceWorkers: 'allow' });
  try {
    const [page] = context.pages();
    const app = new App(page, newFolder('downloads'));
    await page.goto(`${host.url}/tools/pack%20wright/`);
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
    await page.reload();
    const devtools = await context.newCDPSession(page);
    expect((await devtools.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);

    isOnline = false;
    await page.reload();
    folder.write({ 'a.gltf': await compressedSquareGltf([RED, RED, RED, RED]) });
    await app.open(folder.write({ 'a.pack.json': { assets: { a: 'a.gltf', b: 2 } } }), 'Packs');
    await app.row('Pack', 'a').click();
    expect((await new Preview(page).picture()).hue(0, 0)).toBe('red');
    await page.keyboard.press('Delete');
    await app.button('Save (1)').waitFor();
    await page.getByRole('tab', { name: 'JSON' }).click();
    await expect(page.getByRole('textbox', { name: /^Text of/ })).toContainText('"b": 2');

    isOnline = true;
    site.write({
      'tools/pack wright/sw.js': `${site.text('tools/pack wright/sw.js')}\n// next version`,
    });
    // An update check that began while offline may still be under way, and would fail this one too.
    const update = () =>
      page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(update).toPass();
    await page.getByText('A new version of Packwright is ready').waitFor();
    await app.save();
    expect(folder.json('a.pack.json')).toEqual({ assets: { b: 2 } });
  } finally {
    await context.close();
    host.stop();
  }
});

test('no request leaves the app while a project with URLs, scripts and markup is open', async ({
  app,
  page,
  folder,
  appUrl,
}) => {
  const hits = [];
  const other = await listen((request, response) => response.end(void hits.push(request.url)));
  const requests = [];
  page.context().on('request', (request) => requests.push(request.url()));
  const markup = '<img src=x onerror=top[`document`][`title`]=1>';
  folder.write({
    'game.pack.json': {
      includes: [`${other.url}/base.json`],
      assets: {
        remote: `${other.url}/a.png`,
        svg: 'a.svg',
        model: 'a.gltf',
        [markup]: `${markup}.txt`,
      },
    },
    'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" onload="fetch('${other.url}/load')"><script>fetch('${other.url}/script')</script><image href="${other.url}/b.png"/></svg>`,
    'a.gltf': {
      asset: { version: '2.0' },
      buffers: [{ uri: `${other.url}/a.bin`, byteLength: 4 }],
      images: [{ uri: `${other.url}/c.png` }],
    },
    [`${markup}.txt`]: markup,
  });

  try {
    await app.open(folder);
    const inspector = page.getByRole('complementary', { name: 'Inspector' });
    for (const id of ['remote', 'svg', 'model', markup]) {
      await app.row('Pack', id).click();
      await expect(inspector.getByRole('textbox', { name: 'Id', exact: true })).toHaveValue(id);
      await expect(inspector.getByText('Loading…')).toHaveCount(0);
    }
    await app.palette('a.svg');
    await page.getByRole('img', { name: 'a.svg' }).waitFor();
    await expect(page).toHaveTitle(/Packwright/);
    expect(
      requests.filter(
        (url) => !url.replace(/^blob:/, '').startsWith(appUrl) && !url.startsWith('data:'),
      ),
    ).toEqual([]);

    // The policy holds even if some code should try.
    page.removeAllListeners('console');
    expect(
      await page.evaluate(
        (url) =>
          fetch(url, { mode: 'no-cors' }).then(
            () => 'sent',
            () => 'refused',
          ),
        other.url,
      ),
    ).toBe('refused');
    expect(hits).toEqual([]);
  } finally {
    other.stop();
  }
});
