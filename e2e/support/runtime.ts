import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { build } from 'vite';
import { CHECKOUT } from './package';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.png': 'image/png' };

/** Bundles `code` against the built package, as a game's build would. The entry is the first chunk. */
export async function bundle(code, options = {}) {
  // A file in the checkout can import the package by its own name.
  const input = `${CHECKOUT.replaceAll('\\', '/')}game.js`;
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'game',
        enforce: 'pre',
        resolveId: (id) => (id === input ? id : null),
        load: (id) => (id === input ? code : null),
      },
    ],
    build: {
      write: false,
      modulePreload: false,
      target: 'es2023',
      rolldownOptions: {
        input,
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'game.js' },
      },
      ...options,
    },
  });
  return output;
}

/**
 * Serves `folder`, and at /game.js a module with the runtime, the loaders for three, and `THREE`.
 * Opens an empty page there. `requests` gains the path of each file of the folder that is asked for.
 */
export async function openGamePage(context, folder) {
  const chunks = await bundle(
    "export * from 'packwright/runtime'; export * from 'packwright/three'; export * as THREE from 'three';",
    { minify: false },
  );
  const scripts = new Map(chunks.map(({ fileName, code }) => [fileName, code]));
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.slice(1).split('?')[0]);
    if (path === '')
      return response.setHeader('content-type', 'text/html').end('<link rel="icon" href="data:,">');
    if (!scripts.has(path)) requests.push(path);
    const body =
      scripts.get(path) ?? (existsSync(folder.path(path)) && readFileSync(folder.path(path)));
    response.statusCode = body ? 200 : 404;
    response.setHeader('content-type', TYPES[extname(path)] ?? 'text/plain').end(body || '');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await context.newPage();
  page.on('close', () => server.close());
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return { page, requests };
}
