import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base } from '@playwright/test';
import { Folder } from './folder';

export { expect } from '@playwright/test';

export const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Runs the built command line. With `--json`, the parsed output is in `json`. */
export function runCli(cwd, ...args) {
  const options = { cwd, encoding: 'utf8', maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  const json = args.includes('--json') && stdout ? JSON.parse(stdout) : undefined;
  return { status, stdout, stderr, json, codes: json?.problems.map(({ code }) => code) };
}

export const test = base.extend({
  /** Makes named folders that are removed after the test. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies
  newFolder: async ({}, use) => {
    const parent = realpathSync(mkdtempSync(join(tmpdir(), 'packwright-')));
    await use((name) => new Folder(join(parent, name)));
    rmSync(parent, { recursive: true, maxRetries: 5 });
  },
  /** The project: an empty folder called `my_mod`. */
  folder: ({ newFolder }, use) => use(newFolder('my_mod')),
  /** Runs the command line in `folder`. */
  cli: ({ folder }, use) => use((...args) => runCli(folder.root, ...args)),
});
