import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';

const TYPES = { '.png': 'image/png', '.json': 'application/json', '.wav': 'audio/wav' };

/** A picture that can be told from the others by its width. */
export function png(width) {
  return encode({ width, height: 8, data: new Uint8Array(width * 8 * 4).fill(200) });
}

/** A quarter of a second of silence. */
export function wav() {
  const bytes = Buffer.alloc(44 + 2000, 128);
  bytes.write('RIFF....WAVEfmt ');
  bytes.write('data', 36);
  const fields = {
    4: bytes.length - 8,
    16: 16,
    20: 0x10001,
    24: 8000,
    28: 8000,
    32: 0x80001,
    40: 2000,
  };
  for (const [offset, value] of Object.entries(fields)) bytes.writeUInt32LE(value, Number(offset));
  return bytes;
}

export function atlas(image) {
  return { frames: { run: { frame: { x: 0, y: 0, w: 4, h: 8 } } }, meta: { image, scale: 1 } };
}

/**
 * Serves `root` as a game's web root, and runs `play` in a page that has the engine's own build.
 * `served` gains each file that is sent.
 */
export async function runGame(context, root, engine, play, argument, served = new Set()) {
  const missed = [];
  const server = createServer((request, response) => {
    if (request.url === '/')
      return response.setHeader('content-type', 'text/html').end('<link rel="icon" href="data:,">');
    const path = decodeURIComponent(request.url.split('?')[0]);
    const file = join(root, path);
    if (existsSync(file)) {
      served.add(path.slice(1));
      return response
        .setHeader('content-type', TYPES[extname(file)] ?? 'text/plain')
        .end(readFileSync(file));
    }
    missed.push(path);
    response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await context.newPage();
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.addScriptTag({
      path: fileURLToPath(new URL(`../../node_modules/${engine}`, import.meta.url)),
    });
    return { loaded: await page.evaluate(play, argument), missed };
  } finally {
    await page.close();
    server.close();
  }
}
