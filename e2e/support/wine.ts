import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { CLI } from './cli';
import { Folder } from './folder';

export { expect };

/** Windows' `node.exe`, which Wine runs. */
export const windowsNode = process.env.PACKWRIGHT_WINDOWS_NODE;

/** libuv's flag for opening a file that nobody else may open. */
const EXCLUSIVE = 0x10000000;

const onDriveZ = (path) => `Z:${path.replaceAll('/', '\\')}`;

/** A Windows of its own, whose drives P: and Q: are folders. */
class Wine {
  #outputs = 0;

  constructor(home) {
    this.home = home;
    this.env = {
      ...process.env,
      LC_ALL: 'C.UTF-8',
      WINEPREFIX: join(home, 'prefix'),
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree=;mshtml=',
    };
    for (const args of [
      ['wineboot', '-i'],
      ['winecfg', '-v', 'win10'],
    ])
      expect(spawnSync('wine', args, { env: this.env, stdio: 'ignore' }).status).toBe(0);
    for (const letter of 'pq')
      fs.symlinkSync(this.drive(letter).root, join(home, 'prefix/dosdevices', `${letter}:`));
  }

  drive(letter) {
    return new Folder(join(this.home, letter));
  }

  /** Runs the built command line in `cwd` with `--json`. `node` has flags for Node itself. */
  async cli(cwd, args, node = []) {
    const { status, stdout, stderr } = await this.#node(cwd, [
      ...node,
      onDriveZ(CLI),
      ...args,
      '--json',
    ]);
    expect(stdout, stderr).not.toBe('');
    const json = JSON.parse(stdout);
    return { status, json, codes: json.problems.map(({ code }) => code) };
  }

  /** Runs `work` while another program has a file open, and shares it with nobody. */
  async whileLocked(path, work) {
    const [ready, done] = ['ready', 'done'].map((name) => join(this.home, name));
    const script = `const fs = require('fs'), [path, ready, done] = process.argv.slice(1);
      fs.openSync(path, ${EXCLUSIVE});
      fs.writeFileSync(ready, '');
      setInterval(() => fs.existsSync(done) && process.exit(), 20);`;
    const holder = this.#node(this.home, ['-e', script, path, onDriveZ(ready), onDriveZ(done)]);
    try {
      await expect.poll(() => fs.existsSync(ready)).toBe(true);
      return await work();
    } finally {
      fs.writeFileSync(done, '');
      await holder;
      for (const file of [ready, done]) fs.rmSync(file, { force: true });
    }
  }

  /** Node under Wine can print to files, but not to pipes. */
  async #node(cwd, args) {
    const paths = [0, 1].map(() => join(this.home, `output-${this.#outputs++}`));
    const files = paths.map((path) => fs.openSync(path, 'w'));
    const options = { cwd, env: this.env, stdio: ['ignore', ...files] };
    const [status] = await once(spawn('wine', [windowsNode, ...args], options), 'exit');
    for (const file of files) fs.closeSync(file);
    const [stdout, stderr] = paths.map((path) => fs.readFileSync(path, 'utf8'));
    return { status, stdout, stderr };
  }
}

/** Node flags by which the first `tries` renames to or from the file `name` meet a real lock. */
export function lockedDuringSave(name, tries) {
  const hook = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';

    const { rename } = fs.promises;
    let left = ${tries};
    fs.promises.rename = async (...paths) => {
      const path = paths.find((each) => each.endsWith('${name}') && fs.existsSync(each));
      if (!path || left-- <= 0) return rename(...paths);
      const lock = fs.openSync(path, ${EXCLUSIVE});
      return rename(...paths).finally(() => fs.closeSync(lock));
    };
    syncBuiltinESMExports();`;
  return ['--no-warnings', '--import', `data:text/javascript,${encodeURIComponent(hook)}`];
}

function emptyDrive(letter) {
  return async ({ wine }, use) => {
    const drive = wine.drive(letter);
    for (const name of fs.readdirSync(drive.root)) fs.rmSync(drive.path(name), { recursive: true });
    await use(drive);
  };
}

export const test = base.extend({
  wine: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies
    async ({}, use) => {
      const wine = new Wine(fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'packwright-'))));
      await use(wine);
      spawnSync('wineserver', ['--wait'], { env: wine.env });
      fs.rmSync(wine.home, { recursive: true });
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  p: emptyDrive('p'),
  q: emptyDrive('q'),
  /** The project, at P:\my_mod. */
  folder: ({ p }, use) => use(new Folder(p.path('my_mod'))),
  cli: ({ wine, folder }, use) => use((...args) => wine.cli(folder.root, args)),
});
