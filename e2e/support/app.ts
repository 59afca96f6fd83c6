import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import axe from 'axe-core';
import { findBrowser } from '../../scripts/find-browser.js';
import { CLI, test as base } from './cli';
import { Folder } from './folder';
import { stubPickers } from './pickers';

export { expect };

/** Without the guards a write hangs on a prompt, and with Safe Browsing it stalls for seconds. */
const PREFERENCES = {
  safebrowsing: { enabled: false },
  profile: {
    default_content_setting_values: { file_system_write_guard: 1, file_system_read_guard: 1 },
  },
};

const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** Starts Chromium on a profile folder, with access to dropped folders granted. */
export function launchBrowser(profile, options = {}) {
  if (!profile.has('Default/Preferences')) profile.write({ 'Default/Preferences': PREFERENCES });
  return chromium.launchPersistentContext(profile.root, {
    executablePath: findBrowser(),
    args: FLAGS,
    serviceWorkers: 'block',
    viewport: { width: 1280, height: 720 },
    ...options,
  });
}

/** What a person does in the app, on one page. */
export class App {
  constructor(page, downloads) {
    this.page = page;
    this.downloads = downloads;
  }

  /** Drops real files or folders on an element, by default the middle of the window. */
  async drop(paths, target = this.page.locator('#root')) {
    await target.waitFor();
    const box = await target.boundingBox();
    const devtools = await this.page.context().newCDPSession(this.page);
    const point = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const data = { items: [], files: [paths].flat(), dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await devtools.send('Input.dispatchDragEvent', { type, ...point, data });
    }
    await devtools.detach();
  }

  /** Opens a `Folder` by dropping it on the start screen, then goes to a workspace if one is named. */
  async open(folder, workspace) {
    await this.button('Open folder').waitFor();
    await this.drop(folder.root);
    await this.page.getByRole('navigation', { name: 'Workspaces' }).waitFor();
    if (workspace) await this.go(workspace);
  }

  async openDemo(workspace) {
    await this.button('Try the demo').click();
    await this.page.getByRole('navigation', { name: 'Workspaces' }).waitFor();
    if (workspace) await this.go(workspace);
  }

  go(workspace) {
    return this.page.getByRole('navigation').getByRole('button', { name: workspace }).click();
  }

  /** Runs a command or opens a file through the palette. */
  async palette(text) {
    await this.page.keyboard.press('Control+k');
    await this.page.getByRole('searchbox', { name: 'Go to file or command' }).fill(text);
    await this.page.getByRole('menuitem', { name: text }).first().click();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** A row of the tree or list with that label. */
  row(tree, name) {
    return this.page
      .getByRole('tree', { name: tree, exact: true })
      .getByRole('treeitem', { name, exact: true });
  }

  get dialog() {
    return this.page.getByRole('dialog').last();
  }

  /** Presses Fix all in the Problems panel, and agrees to its diff. */
  async fixAll() {
    await this.button(/^Fix all/).click();
    await this.dialog.getByRole('button', { name: /^Fix/ }).click();
  }

  /** Saves, and waits until nothing is unsaved. */
  async save() {
    await this.button(/^Save \(/).click();
    await expect(this.button('Save')).toBeDisabled();
  }

  /** Runs an action that starts a download, and returns the downloaded file's path. */
  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const path = join(this.downloads.root, download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  async expectAccessibleInBothThemes() {
    for (const colorScheme of ['dark', 'light']) {
      await this.page.emulateMedia({ colorScheme });
      await this.expectAccessible();
    }
  }

  async expectAccessible() {
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(axe.source);
    const violations = await this.page.evaluate(
      async () => (await window.axe.run({ resultTypes: ['violations'] })).violations,
    );
    const serious = violations.filter(
      ({ impact }) => impact === 'serious' || impact === 'critical',
    );
    expect(
      serious.map(
        ({ id, nodes }) =>
          `${id}: ${nodes.map(({ html, failureSummary }) => `${html}\n${failureSummary}`).join('\n')}`,
      ),
    ).toEqual([]);
  }
}

/** Chromium starts no observer of files until it has first been idle, which a busy test can put off. */
async function untilObserving(page, appUrl) {
  const folder = new Folder(mkdtempSync(join(tmpdir(), 'packwright-')));
  await page.goto(appUrl);
  await stubPickers(new App(page), folder);
  await page.evaluate(async () => {
    const observer = new FileSystemObserver(() => undefined);
    await observer.observe(await showDirectoryPicker());
    observer.disconnect();
  });
  rmSync(folder.root, { recursive: true });
}

export const test = base.extend({
  /** The built app, served by the built command line. */
  appUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies
    async ({}, use) => {
      const server = spawn(process.execPath, [CLI, 'serve', '--port', '0', '--no-open']);
      const [line] = await once(server.stdout, 'data');
      await use(/http\S+/.exec(line)[0]);
      server.kill();
    },
    { scope: 'worker' },
  ],

  /** Starting a browser costs more than most tests, so a worker's tests share one. */
  sharedBrowser: [
    async ({ appUrl }, use) => {
      const profile = new Folder(mkdtempSync(join(tmpdir(), 'packwright-profile-')));
      const context = await launchBrowser(profile);
      context.setDefaultTimeout(30_000);
      await untilObserving(context.pages()[0], appUrl);
      await use(context);
      await context.close();
      rmSync(profile.root, { recursive: true, maxRetries: 5 });
    },
    { scope: 'worker', timeout: 240_000 },
  ],

  /** The shared browser, which each test leaves with one blank tab and nothing stored. */
  context: async ({ sharedBrowser: context, appUrl }, use) => {
    await use(context);
    const used = context.pages();
    const blank = await context.newPage();
    await Promise.all(used.map((page) => page.close()));
    await Promise.all([context.setOffline(false), context.clearPermissions()]);
    const devtools = await context.newCDPSession(blank);
    await devtools.send('Storage.clearDataForOrigin', {
      origin: new URL(appUrl).origin,
      storageTypes: 'cookies,file_systems,indexeddb,local_storage,service_workers,cache_storage',
    });
    await devtools.detach();
  },

  /** Shows the start screen. An uncaught error or a breach of the security policy fails the test. */
  page: async ({ context, appUrl }, use) => {
    const [page] = context.pages();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) errors.push(message.text());
    });
    await page.goto(appUrl);
    await use(page);
    expect(errors).toEqual([]);
  },

  app: ({ page, newFolder }, use) => use(new App(page, newFolder('downloads'))),
});
