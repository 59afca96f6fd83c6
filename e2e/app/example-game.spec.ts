import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from 'fast-png';
import { build, createServer, preview } from 'vite';
import { expect, test as base } from '../support/app';
import { runCli } from '../support/cli';
import { CHECKOUT, copyPackage, lend } from '../support/package';

const MEADOW = 'Right Right Right Right Right Up Left Up Left';
const GROVE = 'Up Left Up Up Right Right Down Right Right Right Right Up Right Down Left Down Down';
const LOOPBACK = { host: '127.0.0.1', port: 0 };

const test = base.extend({
  /** The example as someone has it who installed the package, with its zips made. */
  game: async ({ newFolder }, use) => {
    const game = newFolder('gem-isle');
    for (const part of ['assets', 'mods', 'src'])
      game.copy(join(CHECKOUT, 'examples/gem-isle', part), part);
    for (const file of ['index.html', 'package.json', 'tsconfig.json', 'vite.config.ts'])
      game.write({ [file]: readFileSync(join(CHECKOUT, 'examples/gem-isle', file)) });
    lend(copyPackage(game, 'node_modules/packwright'), 'three', '@types/three', 'vite');
    for (const command of game.json('package.json').scripts.zips.split(' && '))
      expect(runCli(game.root, ...command.split(' ').slice(1))).toMatchObject({
        status: 0,
        stderr: '',
      });
    await use(game);
  },
  /** A small page, since every frame is drawn without a graphics card. */
  screen: async ({ context }, use) => {
    const page = await context.newPage();
    await page.setViewportSize({ width: 480, height: 320 });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(page);
    await page.close();
    expect(errors).toEqual([]);
  },
});

async function walk(page, steps) {
  for (const step of steps.split(' ')) await page.keyboard.press(`Arrow${step}`);
}

/** The colour that most of the island's middle has. */
async function groundOf(page) {
  const { data, channels } = decode(
    await page.screenshot({ clip: { x: 180, y: 140, width: 120, height: 60 } }),
  );
  const votes = { green: 0, white: 0, red: 0 };
  for (let at = 0; at < data.length; at += channels) {
    const [r, g, b] = data.subarray(at, at + 3);
    if (g > r + 30 && g > b + 30) votes.green++;
    else if (r > g + 100 && r > b + 100) votes.red++;
    else if (Math.min(r, g, b) > 190) votes.white++;
  }
  return Object.keys(votes).find((colour) => votes[colour] > 120 * 30);
}

test('the example plays from loose files, and follows changes to them', async ({
  game,
  screen,
}) => {
  const server = await createServer({ root: game.root, server: LOOPBACK, logLevel: 'silent' });
  try {
    const [url] = (await server.listen()).resolvedUrls.local;
    const score = screen.getByRole('status');
    await screen.goto(url);
    await expect(score).toHaveText('The meadow · Gems 0/3');
    await walk(screen, 'Right Right');
    await expect(score).toHaveText('The meadow · Gems 1/3');
    expect(await groundOf(screen)).toBe('green');

    // The score would start again after a reload of the page.
    const red = { width: 1, height: 1, channels: 3, data: Uint8Array.of(255, 0, 0) };
    game.write({ 'assets/art/grass.png': encode(red) });
    await expect.poll(() => groundOf(screen)).toBe('red');
    const pack = game.json('assets/game.pack.json');
    game.write({
      'assets/game.pack.json': { assets: { ...pack.assets, bonus: 'art/nothing.png' } },
    });
    const overlay = screen.locator('vite-error-overlay');
    await expect(overlay).toContainText(
      /game\.pack\.json:\d+:\d+: "art\/nothing.png" does not exist/,
    );
    expect(game.text('src/assets.d.ts')).toContain('"bonus"');
    game.write({
      'assets/game.pack.json': pack,
      'assets/text.csv': 'gems,Edelsteine',
      'assets/.env': 'KEY=1',
    });
    await expect(overlay).toHaveCount(0);
    await expect(score).toHaveText('The meadow · Edelsteine 1/3');

    await walk(screen, MEADOW.replace('Right Right ', ''));
    await expect(score).toHaveText('The grove · Edelsteine 0/3');
    const statusOf = async (path) => (await fetch(`${url}@packwright/files/${path}`)).status;
    expect(await Promise.all(['theme.json', '.env', '..%2Fpackage.json'].map(statusOf))).toEqual([
      200, 404, 404,
    ]);
  } finally {
    await server.close();
  }
});

test('the built example type-checks, and plays from its bundle and from a zip, with a mod', async ({
  game,
  screen,
}) => {
  await build({ root: game.root, logLevel: 'silent' });
  execFileSync(process.execPath, [
    join(CHECKOUT, 'node_modules/typescript/bin/tsc'),
    '-p',
    game.root,
  ]);
  const server = await preview({ root: game.root, preview: LOOPBACK, logLevel: 'silent' });
  try {
    const [url] = server.resolvedUrls.local;
    const score = screen.getByRole('status');
    const methods = new Set();
    screen.on('request', (request) => methods.add(request.method()));
    await screen.goto(url);
    await expect(score).toHaveText('The meadow · Gems 0/3');
    expect(game.files().filter((path) => /^dist\/pack\/.*(props|grass)/.test(path))).toEqual([
      expect.stringMatching(/props-0-\w{8}\.webp$/),
    ]);
    expect(await groundOf(screen)).toBe('green');
    for (const colour of ['white', 'green']) {
      await screen.getByLabel('Winter mod').press('Space');
      await expect.poll(() => groundOf(screen)).toBe(colour);
    }
    expect([...methods]).toEqual(['GET']);

    rmSync(game.path('dist/pack'), { recursive: true });
    await screen.goto(`${url}?zip`);
    await expect(score).toHaveText('The meadow · Gems 0/3');
    await screen.getByLabel('Winter mod').press('Space');
    await expect.poll(() => groundOf(screen)).toBe('white');
    await walk(screen, MEADOW);
    await expect(score).toHaveText('The grove · Gems 0/3');
    await walk(screen, GROVE);
    await expect(score).toHaveText('You found every gem!');
  } finally {
    await server.close();
  }
});
