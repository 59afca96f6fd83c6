import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from '@playwright/test';
import { createServer } from 'vite';
import { zipOf } from '../../src/core/files/testing/archives';
import { squareGlb } from '../../src/core/testing/models';
import { CHECKOUT, lend } from './package';
import { png, wav } from './web-game';

const GUIDE = readFileSync(join(CHECKOUT, 'docs/runtime.md'), 'utf8');
const CODE = Array.from(GUIDE.matchAll(/```ts\n\/\/ (\S+)\n([^]*?)```/g), ([, file, code]) => [
  file,
  code,
]);
const ASSETS = {
  'game.pack.json': /```json\n([^]*?)```/.exec(GUIDE)[1],
  'ui/logo.png': png(64),
  'ui/text.csv': 'title,Summer',
  'models/crate.glb': squareGlb('../ui/logo.png'),
  'sounds/hit.wav': wav(),
  'levels/forest.json': { tilesets: ['ui.logo', 'moss.png'] },
  'levels/moss.png': png(16),
  'winter-mod.zip': zipOf({ 'UI/Logo.png': png(32) }),
  'car.j3map': 'mass: 950.5f;\ncamera: Vector3f(0f, 2f, -6f);\n',
};
const compilerOptions = {
  strict: true,
  target: 'es2023',
  module: 'nodenext',
  types: [],
  skipLibCheck: true,
  outDir: 'out',
  rootDir: '.',
};

/**
 * Follows docs/runtime.md in a folder that has the package installed. Each `console.log` must print
 * what the comment behind it says.
 */
export async function followGuide(folder, page) {
  expect(CODE).toHaveLength(GUIDE.split('```ts').length - 1);
  lend(folder, 'three', '@types/three', 'vite').write({
    ...Object.fromEntries(CODE),
    'index.html': '',
    'tsconfig.json': { compilerOptions },
  });
  for (const [path, content] of Object.entries(ASSETS))
    folder.write({ [`assets/${path}`]: content });
  const node = (...args) =>
    stripVTControlCharacters(
      execFileSync(process.execPath, args, { cwd: folder.root, encoding: 'utf8' }),
    );
  node(
    'node_modules/packwright/dist/cli/main.js',
    .../npx packwright (.*)/.exec(GUIDE)[1].split(' '),
  );
  expect(
    spawnSync(process.execPath, [join(CHECKOUT, 'node_modules/typescript/bin/tsc')], {
      cwd: folder.root,
      encoding: 'utf8',
    }),
  ).toMatchObject({ status: 0, stdout: '' });

  const server = await createServer({
    root: folder.root,
    server: { host: '127.0.0.1', port: 0 },
    optimizeDeps: { entries: 'src/*.ts' },
    logLevel: 'silent',
  });
  try {
    await page.goto((await server.listen()).resolvedUrls.local[0]);
    for (const [file, code] of CODE.filter(([name]) => name !== 'vite.config.ts')) {
      const printed = file.startsWith('src/')
        ? await page.evaluate(async (url) => {
            const lines = [];
            console.log = (...values) => lines.push(values.join(' '));
            await import(url);
            return lines;
          }, `/${file}`)
        : node(`out/${file.replace(/ts$/, 'js')}`)
            .trimEnd()
            .split(/\r?\n/);
      expect(printed, file).toEqual(
        Array.from(code.matchAll(/console\.log.* \/\/ (.*)/g), ([, line]) => line),
      );
    }
  } finally {
    await server.close();
  }
}
